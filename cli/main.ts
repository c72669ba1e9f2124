import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { Damaged, toFailure } from '../service/files/failures.ts';
import { addApplyCommand } from './commands/apply.ts';
import { addCheckCommand } from './commands/check.ts';
import { addEditCommands } from './commands/edit.ts';
import { addTransferCommands } from './commands/import-export.ts';
import { addMoveCommand } from './commands/move.ts';
import { addNearCommand } from './commands/near.ts';
import { addPlanCommand } from './commands/plan.ts';
import { addReadCommands } from './commands/read.ts';
import { addRestoreCommands } from './commands/restore.ts';
import { addServeCommand } from './commands/serve.ts';
import { addSiteCommands } from './commands/site.ts';
import { addTelegramCommand } from './commands/telegram.ts';
import { addExchangeCommands } from './commands/update-and-merge.ts';
import { tell } from './output.ts';

const program = new Command('trackside')
  .description('An offline inventory of railway trackside assets, for railML files.')
  .version(version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

addTransferCommands(program);
addReadCommands(program);
addEditCommands(program);
addMoveCommand(program);
addPlanCommand(program);
addNearCommand(program);
addSiteCommands(program);
addApplyCommand(program);
addCheckCommand(program);
addTelegramCommand(program);
addExchangeCommands(program);
addRestoreCommands(program);
addServeCommand(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  tell(toFailure(error).message);
  if (error instanceof Damaged && error.hasBackup)
    tell(`To go back to the latest good backup: trackside restore "${error.path}"`);
  if (process.env['TRACKSIDE_DEBUG']) console.error(error);
  process.exitCode = 1;
});
