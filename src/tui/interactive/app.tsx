import { Box, type Key, Text, useInput, useStdin } from "ink";
import { useLayoutEffect } from "react";
import type { Screen } from "./screen.ts";
import type { Session } from "./session.ts";

interface AppProps {
  session: Session;
  screen: Screen;
  now: number;
  onKey(): void;
}

/** Draws a session, and gives it the keys. */
export function App({ session, screen, now, onKey }: AppProps) {
  const hasKeys = useStdin().isRawModeSupported === true;

  // Ink unmounts however the process ends: by an exit, a signal or a crash.
  useLayoutEffect(() => () => screen.leave(), [screen]);

  useInput(
    (input, key) => {
      for (const name of keysOf(input, key)) session.press(name);
      onKey();
    },
    { isActive: hasKeys },
  );

  const lines = session.lines({ width: screen.columns, height: screen.rows }, now, hasKeys);
  return (
    <Box flexDirection="column" width={screen.columns}>
      {screen.changed(lines).map(({ row, text }) => (
        <Text key={row} wrap="truncate-end">
          {text.trimEnd() || " "}
        </Text>
      ))}
    </Box>
  );
}

const ARROWS = ["upArrow", "downArrow", "leftArrow", "rightArrow"] as const;
const NAMED = [...ARROWS, "pageUp", "pageDown", "home", "end", "return", "escape", "tab"] as const;
const CONTROLS: Record<string, string> = { "\r": "return", "\t": "tab", "\x7f": "backspace", "\x03": "ctrl-c" };

/** Keys that are typed quickly, or pasted, arrive as one input string. */
function keysOf(input: string, key: Key): string[] {
  const named = NAMED.find((name) => key[name]);
  if (named) return [named];
  if (key.backspace || key.delete) return ["backspace"];
  return key.ctrl ? [`ctrl-${input}`] : [...input].map((letter) => CONTROLS[letter] ?? letter);
}
