/** Editing Text Layout Framework markup, alone and in MXML. */
import { required } from "./editor";
import { User } from "./user";

const user = new User({ programs: { "idml-ls": required("IDML_LS") } });

user.step("a misspelt TLF attribute is underlined", async () => {
  user.copyExample("tlf", "tlf");
  await user.openWindow({ folder: "." });
  await user.goTo("tlf/notice.xml", "font|Weight");
  await user.overtype("Weight".length, "Wieght");
  await user.find(".squiggly-warning").waitFor();
  await user.press("Escape", "F8");
  await user.find(".marker-widget", 'Did you mean "fontWeight"').waitFor();
});

user.step("a TLF keyword is completed in MXML", async () => {
  await user.press("Escape");
  await user.goTo("tlf/Poster.mxml", 'textAlign="|center');
  await user.overtype("center".length, "ju");
  await user.find(".suggest-widget.visible .monaco-list-row.focused", "justify").waitFor();
  await user.press("Enter");
  await user.line('textAlign="justify">').waitFor();
});
