// Adds fits to a project without end, or so many of them, and prints the id of each once it is stored.
import { writeSync } from 'node:fs';
import { Project } from '../../src-main/store/project.ts';

const [file, count = Infinity] = process.argv.slice(2);
const project = new Project(file, 'open');
const [fit, run] = [project.fit(1), project.run(1)];
try {
  for (let i = 0; i < Number(count); i++) {
    const id = project.write(() => {
      const fitId = project.addFit(1, {}, { ...fit, figures: fit.figures.slice(0, 1) });
      project.addRun(fitId, 1, run);
      return fitId;
    });
    writeSync(1, `${id}\n`);
  }
} catch (error) {
  writeSync(2, error.message);
}
project.close();
