import { createSocket } from "node:dgram";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

interface Reservation {
  port: string;
  release(): void;
}

/**
 * Keeps other runs off a port, which a server may bind only once it has loaded its model. The lock is the UDP port of
 * the same number, which the system frees however this process ends. Undefined if another run holds it.
 */
export async function reservePort(port: string): Promise<Reservation | undefined> {
  const socket = createSocket("udp4").unref();
  try {
    await once(socket.bind(Number(port), "127.0.0.1"), "listening");
  } catch (error) {
    // Any other error, as for a port under 1024, says nothing about other runs.
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return void socket.close();
  }
  return { port, release: () => socket.close() };
}

export async function reserveFreePort(): Promise<Reservation> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return (await reservePort(String(port))) ?? reserveFreePort();
}
