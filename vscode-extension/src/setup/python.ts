import type { Runner } from "./process";
import { SetupError } from "./search";

// Debian ships `venv` without `ensurepip`, and so without the means to install anything.
const PROBE =
  "import sys, importlib.util as u; " +
  "print(sys.version_info[0], sys.version_info[1], bool(u.find_spec('ensurepip')))";
const ADVICE = "Then run “IDML: Restart Server”.";

/** The first of `candidates` that can make an environment for the server. */
export async function choosePython(
  candidates: string[],
  runner: Pick<Runner, "probe">,
): Promise<string> {
  let tooOld: string | undefined;
  let incomplete: string | undefined;
  for (const python of candidates) {
    const { stdout } = await runner.probe([python, "-I", "-c", PROBE]);
    const [, minor, hasPip] = /^3 (\d+) (True|False)/.exec(stdout) ?? [];
    if (minor === undefined) continue;
    if (Number(minor) < 10) tooOld ??= `${python} is 3.${minor}`;
    else if (hasPip === "False") incomplete ??= python;
    else return python;
  }
  throw new SetupError(
    incomplete
      ? `${incomplete} cannot make an environment for the IDML server. Install its venv module ` +
          `(on Debian and Ubuntu, the package python3-venv). ${ADVICE}`
      : `The IDML server needs Python 3.10 or later, and ${tooOld ?? "none was found"}. ` +
          `Install Python from python.org, or name an idml-ls in the setting idml.server.path. ${ADVICE}`,
  );
}
