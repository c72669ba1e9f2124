// Prints the milliseconds that a process takes for its first plan of a workspace.
import { withWorkspace } from '../../service/commands.ts';
import { withAtlas } from '../../service/plan/atlas.ts';

await withWorkspace(process.argv[2], async (workspace) => {
  const start = performance.now();
  await withAtlas(
    () => workspace,
    (atlas) => atlas.drawingOf(atlas.computed[0]),
  );
  console.log(performance.now() - start);
});
