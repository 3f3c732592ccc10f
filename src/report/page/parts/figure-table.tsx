import type { ComponentChildren } from "preact";
import { Scroller } from "./section.tsx";
import { useFirst } from "./show-more.tsx";

export type Column = { title: ComponentChildren; meaning?: string; class?: string };

interface Props<Row> {
  /** What a screen reader calls the table. */
  label: string;
  /** The title of the column that names each row. */
  corner?: string;
  class?: string;
  columns: readonly Column[];
  rows: Row[];
  /** A row's name, then its value in each column. */
  cells(row: Row): ComponentChildren[];
}

/** A table with a row for each model or entry. It shows ten rows at first. */
export function FigureTable<Row>({ label, corner = "Model × runner", columns, rows, cells, ...props }: Props<Row>) {
  const [shown, more] = useFirst(rows, 10);
  return (
    <Scroller label={label}>
      <table class={`figures ${props.class ?? "standings"}`}>
        <thead>
          <tr>
            {[{ title: corner }, ...columns].map((column: Column, index) => (
              <th key={index} scope="col" title={column.meaning} class={column.class}>
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(cells).map(([name, ...values], row) => (
            <tr key={row}>
              <th scope="row">{name}</th>
              {values.map((value, index) => (
                <td key={index} class={columns[index]?.class?.split(" ")[0]}>
                  {value}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </Scroller>
  );
}
