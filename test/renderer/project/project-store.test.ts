import { createPinia, setActivePinia } from 'pinia';
import { beforeEach, expect, test, vi } from 'vitest';
import { useProject } from '../../../src-renderer/project/project-store.ts';

const service = vi.hoisted(() => ({
  call: vi.fn(),
  onConnected: vi.fn(),
  bridge: { onEvent: vi.fn() },
}));
vi.mock('../../../src-renderer/bridge/service.ts', () => service);

const outline = (path, notes = []) => ({
  path,
  notes,
  ...Object.fromEntries(
    [
      'datasets',
      'series',
      'fits',
      'runs',
      'selections',
      'studies',
      'backtests',
      'forecasts',
      'deskBacktests',
      'explanations',
      'archived',
      'names',
    ].map((list) => [list, []]),
  ),
});

let project;

function announce(current) {
  service.call.mockResolvedValue(current);
  service.bridge.onEvent.mock.lastCall[0]({ type: 'project', project: current });
}

beforeEach(() => {
  setActivePinia(createPinia());
  project = useProject();
  announce(outline('first'));
});

test('an outline that an event has overtaken does not replace the newer one', async () => {
  service.call.mockResolvedValueOnce(outline('first', ['old']));
  const loaded = project.load();
  announce(outline('first', ['old', 'new']));
  await loaded;
  expect(project.outline.notes).toEqual(['old', 'new']);
});

test.each([
  ['has waited', () => undefined, 'run'],
  ['has gone to the lab', () => project.showLab(), 'lab'],
  ['has opened a third project', () => announce(outline('third')), 'welcome'],
])('when an example is ready, a user who %s is where they expect', async (_, meanwhile, kind) => {
  await project.reach(async () => {
    announce(outline('example'));
    meanwhile();
    return { kind: 'run', id: 1, path: 'example' };
  });
  expect(project.screen.kind).toBe(kind);
});

test('a record made in one project is not looked for in the next', async () => {
  await project.add('fit', async () => {
    announce(outline('second'));
    return { id: 1 };
  });
  expect(project.screen.kind).toBe('welcome');
});

test('the late reply to opening a project leaves the user where they have gone since', async () => {
  await project.enter(async () => {
    announce(outline('second'));
    project.showLab();
    return outline('second');
  });
  expect(project.screen.kind).toBe('lab');
});
