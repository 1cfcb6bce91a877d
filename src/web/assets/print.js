// The button that prints a page.

import { find } from "./pages.js";

find("#print", HTMLButtonElement).addEventListener("click", () => print());
