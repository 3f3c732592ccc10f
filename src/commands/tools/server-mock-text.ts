import { Document, isMap, isSeq, parseDocument, Scalar, visit } from "yaml";
import type { ServerMock } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";

const HEADING = ` The mock of an MCP server. Importing it again keeps \`replies\`, where you answer the calls that no
 recording has:
   replies:
     - {tool: get_order, when: {id: A-100}, text: Shipped.}
     - {tool: get_order, error: "No order \${id}."}
 It also keeps two keys that you can give a tool under \`tools\`:
   ignore: [message]      # arguments that need not match a recording
   unrecorded: nearest    # answer any other call with the most alike recording`;

/** Lines of printable text with no space at their ends, which a YAML block keeps exactly. */
const FITS_A_BLOCK = /^(?=\S)(?!.*[^\S\n](\n|$))(?!.*\n\n$)[^\p{C}\p{Zl}\p{Zp}]*(\n[^\p{C}\p{Zl}\p{Zp}]*)+$/su;
const NEEDS_QUOTES = /[\p{C}\p{Zl}\p{Zp}]|^<<$|^\s|\s$/u;

/** A mock as YAML that reads back as the same JSON. The `replies` of the `earlier` text are kept, with their comments. */
export function serverMockText({ server, ...rest }: Omit<ServerMock, "replies">, earlier = ""): string {
  const document = new Document({ server, replies: [], ...rest }, { aliasDuplicateObjects: false });
  visit(document, {
    Pair(_, { key, value }) {
      if (String(key) === "ignore" && isSeq(value)) value.flow = true;
    },
    Scalar(key, node) {
      if (typeof node.value !== "string" || !NEEDS_QUOTES.test(node.value)) return;
      node.type = key !== "key" && FITS_A_BLOCK.test(node.value) ? Scalar.BLOCK_LITERAL : Scalar.QUOTE_DOUBLE;
    },
  });
  const { contents } = parseDocument(earlier);
  const replies = isMap(contents) && contents.items.find(({ key }) => String(key) === "replies");
  if (replies && isMap(document.contents)) document.contents.items[1] = replies as never;
  document.commentBefore = HEADING;
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true, flowCollectionPadding: false });
}
