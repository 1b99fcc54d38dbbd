import { exec } from '../../test/support/process.js';

// Without the settings that `npm run` passes down, which name this checkout as the project.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local|package|lifecycle)/.test(name),
  ),
);
Object.assign(env, { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });

/** Runs a command to its end, and gives what it printed. */
export async function run(cwd, command, ...args) {
  try {
    return (await exec(command, args, { cwd, env })).stdout.trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}
