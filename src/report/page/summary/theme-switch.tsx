import { useLayoutEffect, useState } from "preact/hooks";

const KEY = "agent-gym-theme";

/** The page has the system's theme until the reader chooses one. */
export function ThemeSwitch() {
  const [chosen, setChosen] = useState(() => withStorage((storage) => storage.getItem(KEY)));
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = chosen ?? "";
  }, [chosen]);
  const dark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;

  function toggle() {
    const theme = dark ? "light" : "dark";
    withStorage((storage) => storage.setItem(KEY, theme));
    setChosen(theme);
  }

  return (
    <button type="button" onClick={toggle}>
      {dark ? "Light" : "Dark"} theme
    </button>
  );
}

/** A browser may refuse storage to a file or to a sandboxed frame. */
function withStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
