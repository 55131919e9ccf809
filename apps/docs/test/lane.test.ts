import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { inControlNames } from '../src/explorer/control-names';
import { Lane } from '../src/explorer/lane';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function setUp() {
  const [workers, replies] = [[], []];
  const createWorker = () => {
    const worker = { sent: [], postMessage: (request) => worker.sent.push(request), terminate: vi.fn() };
    workers.push(worker);
    return worker;
  };
  const lane = new Lane(createWorker, (reply, isCurrent) => replies.push([reply, isCurrent]));
  return { lane, workers, replies, reply: (data) => workers.at(-1).onmessage({ data }) };
}

const request = (input) => ({ job: 'index', input });

test('a lane asks for one step after another until the job is done', () => {
  const { lane, workers, replies, reply } = setUp();
  lane.run(request(1));
  reply({ result: 'coarse' });
  reply('done');
  expect(workers[0].sent).toEqual([request(1), 'next']);
  expect(replies).toEqual([
    [{ result: 'coarse' }, true],
    ['done', true],
  ]);
});

test('of the requests that come while it is busy, a lane runs only the last', () => {
  const { lane, workers, replies, reply } = setUp();
  for (let input = 1; input <= 50; input++) lane.run(request(input));
  reply({ result: 'old' });
  expect(workers[0].sent).toEqual([request(1), request(50)]);
  expect(replies).toEqual([[{ result: 'old' }, false]]);
});

test('a slow step may take its time, until a newer request waits for it', () => {
  const { lane, workers } = setUp();
  lane.run(request(1));
  vi.advanceTimersByTime(60_000);
  expect(workers[0].terminate).not.toHaveBeenCalled();
  lane.run(request(2));
  vi.advanceTimersByTime(2000);
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(workers[1].sent).toEqual([request(2)]);
});

test('a worker that fails is reported, and replaced at the next request', () => {
  const { lane, workers, replies } = setUp();
  lane.run(request(1));
  workers[0].onerror({ message: 'out of memory' });
  expect(replies[0][0].fault.message).toContain('out of memory');
  lane.run(request(2));
  expect(workers[1].sent).toEqual([request(2)]);
});

test('a lane that is closed while busy starts afresh at the next request', () => {
  const { lane, workers } = setUp();
  lane.run(request(1));
  lane.close();
  lane.run(request(2));
  expect(workers.map(({ sent }) => sent)).toEqual([[request(1)], [request(2)]]);
});

test("a message names the page's controls, and leaves the user's own text alone", () => {
  const labels = new Map(Object.entries({ rate: 'Rate (Hz)', timeColumn: 'Time column', cn2: 'Its Cn²' }));
  const show = (message, parameter) => inControlNames({ message, parameter }, labels);
  expect(show('no "--rate" in dB: give --rate or --time-column')).toBe(
    'no "--rate" in dB: give “Rate (Hz)” or “Time column”',
  );
  expect(show('cn2 needs a pathLength; its integral is cn2l', 'cn2')).toBe(
    'Its Cn² needs a path length; its integral is Cn²·L',
  );
});
