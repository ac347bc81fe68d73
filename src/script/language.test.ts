import { expect, test } from 'vitest';
import { ScriptError, runScript } from '../index';
import { POINTS, openInstances, runOnPoints, scriptOf } from '../testing/scripts';

const show = (value: string) => `xpxPrintf('%s ', ${value});`;

test.each([
  [`FOR EACH p IN src::cartesian_point; ${show('p.name')} END_FOR;`, 'a b c'],
  [`FOR EACH p IN src::point WHERE p.coordinates[1] > 1; ${show('p')} END_FOR;`, '#2 #3'],
  [`FOR EACH p IN #4.points; IF p.name = 'a' THEN SKIP; END_IF; ${show('p')} ESCAPE; END_FOR;`, '#2'],
  [`FROM (p : src::cartesian_point) WHEN p.name <> 'b'; BEGIN ${show('p')} END;`, '#1 #3'],
  [`FROM (p : src::point, l : src::polyline) WHEN p :=: l.points[2]; BEGIN ${show('[p, l]')} END;`, '(#2, #4)'],
  [`REPEAT i := SIZEOF(src::point) TO 2 BY -1; ${show('src::point[i]')} END_REPEAT;`, '#3 #2'],
  [`LOCAL i : INTEGER := 0; END_LOCAL; REPEAT WHILE i < 9 UNTIL i = 2; i := i + 1; END_REPEAT; ${show('i')}`, '2'],
  [`WHEN 1 < 2; BEGIN ${show('1')} END; WHEN (1 > 2); BEGIN ${show('2')} END;`, '1'],
  [`CASE #2.name OF 'a' : ${show('1')} 'b', 'c' : ${show('2')} OTHERWISE : ${show('3')} END_CASE;`, '2'],
  [`LOCAL l : GENERIC := #4; END_LOCAL; ALIAS p FOR l.points[1]; p.name := "x"; END_ALIAS; ${show('#1.name')}`, 'x'],
  [show(`[#1 IS src::point, #4 IS point, 'AUTOMOTIVE_DESIGN.CURVE' IN TYPEOF(#4)]`), '(TRUE, FALSE, TRUE)'],
  [show(`SIZEOF(QUERY(p <* src::point | SIZEOF(QUERY(q <* #4.points | q.name > p.name)) > 0))`), '2'],
  [show('xpfGetMemberCount(#4.points)'), '3'],
])('%s', async (statements, printed) => {
  expect((await runOnPoints(statements)).output.trim()).toBe(printed);
});

test('functions and procedures have globals, VAR parameters and recursion, and are never memoised', async () => {
  const { output } = await runOnPoints(
    `LOCAL n : INTEGER := 0; END_LOCAL; bump(n); bump(n); next; rename(#1.name);
     ${show('[n, next, next, FALSE AND (next > 0), depth(3000), #1.name, calls, twice]')}`,
    `GLOBAL calls : INTEGER := 0; END_GLOBAL; CONSTANT twice : INTEGER := 2 * depth(2); END_CONSTANT;
     FUNCTION next : INTEGER; calls := calls + 1; RETURN (calls); END_FUNCTION;
     FUNCTION depth(n : INTEGER) : INTEGER; IF n = 0 THEN RETURN (0); END_IF; RETURN (1 + depth(n - 1)); END_FUNCTION;
     PROCEDURE bump(VAR n : INTEGER); n := n + 1; END_PROCEDURE;
     FUNCTION rename(VAR name : STRING) : BOOLEAN; name := name + '!'; RETURN (TRUE); END_FUNCTION;`,
  );
  expect(output).toBe('(2, 2, 3, FALSE, 3000, a!, 3, 4) ');
});

test('every edit shows at once: in variables, derived attributes, populations and USEDIN', async () => {
  const { output, model, session } = await runOnPoints(`
    LOCAL p : trg::cartesian_point; l : src::polyline := #4; copy : LIST OF REAL; END_LOCAL;
    ${show('[SIZEOF(src::point), l.points[1].coordinates]')}
    NEW PERSISTENT p; p.name := 'd'; p.coordinates := [4, 0, 0]; p.coordinates[2] := 0.5;
    copy := #1.coordinates; copy[1] := 9.0; REMOVE(#1.coordinates, 3);
    INSERT(l.points, p, 0); DELETE #2;
    l.points := l.points + cartesian_point('e', [5.0, 5.0]);
    ${show("[SIZEOF(src::point), l.points[2].coordinates, l.points, USEDIN(p, '')]")}`);
  expect(output).toBe('(3, (1, 0, 0)) (4, (1, 0), (#5, #1, #3, #6), (#4)) ');
  expect(model.textOf(5)).toBe("#5=CARTESIAN_POINT('d',(4.,0.5,0.));");
  expect(session.repairs).toMatchObject([{ title: 'Script test' }]);
  session.undo();
  expect(model.isModified).toBe(false);
});

test('a loop skips what it deletes, and does not meet what it creates', async () => {
  const { output, notes } = await runOnPoints(`LOCAL q : trg::cartesian_point; END_LOCAL;
    FOR EACH p IN src::point; ${show('p')} NEW q; IF p :=: #1 THEN DELETE #2; END_IF; END_FOR;`);
  expect(output).toBe('#1 #3 ');
  expect(notes[0]).toBe('The new instance #5 has no name or coordinates, which the schema requires.');
});

test('a choice from a select is written with its type', async () => {
  const { model } = await runOnPoints(`LOCAL m : trg::measure_with_unit; END_LOCAL;
    NEW m; m.value_component := length_measure(2);`);
  expect(model.textOf(5)).toBe('#5=MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),$);');
});

test.each([
  ['x := 1;', 1, 'There is no variable x.'],
  ['IF FALSE THEN #1.nam := 1; END_IF;', 18, 'Did you mean name?'],
  ['FOR EACH p IN src::pont; END_FOR;', 15, 'Did you mean point?'],
  ['xpxPrintff(1);', 1, 'Did you mean xpxprintf?'],
  ['xpxMapString(1);', 1, 'takes 3 parameters, not 1'],
  ['firstIndex = 1;', 12, 'Expected ":="'],
  ['  #1.name := 5;', 3, 'name is'],
  ['  #4.points[1] := #4;', 3, 'points[1]'],
  ['  #4.points[9] := #1;', 3, 'has no place 9'],
  ['  #4.radius := 1.0;', 3, '#4 (polyline) has no attribute radius'],
  ['FOR EACH p IN [#1]; DELETE p; p.name := 1; END_FOR;', 31, '#1 has been deleted'],
  ['IF 1 THEN END_IF;', 4, 'not TRUE or FALSE'],
  ['  n := #99;', 3, 'There is no instance #99.'],
  ["  n := 'a';", 3, 'n is declared as INTEGER'],
  ["s := 'a'; REPEAT WHILE TRUE; s := s + s; END_REPEAT;", 30, 'has grown beyond'],
  ['k := 2;', 1, 'k is a constant'],
])('%s is an error at its place, and changes nothing', async (statement, column, message) => {
  const session = await openInstances(POINTS);
  const globals = 'GLOBAL n : INTEGER; s : STRING; END_GLOBAL; CONSTANT k : INTEGER := 1; END_CONSTANT;';
  const error = await runScript(session, scriptOf(`#3.name := 'x';\n${statement}`, globals)).catch((each) => each);
  expect(error).toBeInstanceOf(ScriptError);
  expect([error.line, error.column, error.message]).toEqual([3, column, expect.stringContaining(message)]);
  expect([session.modified(), session.repairs]).toEqual([undefined, []]);
});

test('runaway recursion ends with a message', async () => {
  const run = runOnPoints('f(1);', 'FUNCTION f(n : INTEGER) : INTEGER; RETURN (1 + f(n)); END_FUNCTION;');
  await expect(run).rejects.toMatchObject({ line: 3, message: expect.stringContaining('nested more than') });
});

test('an endless loop in a function in a query is cancelled, or ends at the time limit', async () => {
  const session = await openInstances(POINTS);
  const script = scriptOf(
    `#1.name := 'x'; xpxPrintf('go'); ${show('SIZEOF(QUERY(p <* src::point | spin(p)))')}`,
    'FUNCTION spin(p : GENERIC) : BOOLEAN; REPEAT WHILE TRUE; END_REPEAT; END_FUNCTION;',
  );
  const controller = new AbortController();
  const onPrint = () => setImmediate(() => controller.abort(new Error('Cancelled.')));
  await expect(runScript(session, script, { signal: controller.signal, onPrint })).rejects.toThrow('Cancelled.');
  await expect(runScript(session, script, { timeLimit: 0.05 })).rejects.toThrow('time limit');
  expect(session.modified()).toBeUndefined();
});

test('a loop that edits each instance reads and scans no more than it must', async () => {
  const size = 2000;
  const points = Array.from({ length: size }, () => POINTS[0]);
  const session = await openInstances([...points, `POLYLINE('',(${points.map((_, i) => `#${i + 1}`).join()}))`]);
  const { model } = session.fileNamed();
  const [get, idsWhere] = [model.get.bind(model), model.idsWhere.bind(model)];
  let [lists, scans] = [0, 0];
  model.get = (id) => ((lists += Number(id === size + 1)), get(id));
  model.idsWhere = (wanted) => (scans++, idsWhere(wanted));
  const { record } = await runScript(
    session,
    scriptOf(`LOCAL q : trg::cartesian_point; l : GENERIC := src::polyline[1]; END_LOCAL;
      REPEAT i := 1 TO SIZEOF(src::point); src::point[i].name := 'p'; l.points[i].coordinates[2] := i; NEW q; END_REPEAT;`),
  );
  expect([record?.instances.length, lists, scans]).toEqual([2 * size, 1, 2]);
});

test('a script for one of AP203, AP214 and AP242 runs on all, but on nothing else', async () => {
  for (const schema of [
    'CONFIG_CONTROL_DESIGN',
    'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }',
  ])
    expect((await runScript(await openInstances(POINTS, schema), scriptOf(show('#1.name')))).output).toBe('a ');
  await expect(runScript(await openInstances(POINTS, 'IFC4'), scriptOf(''))).rejects.toThrow("file's schema is IFC4");
  const other = scriptOf('').replaceAll('automotive_design', 'shop');
  await expect(runScript(await openInstances(POINTS), other)).rejects.toThrow('shop is not at hand');
});

test('a new target has its own instances, and the source is only read', async () => {
  const copy = "LOCAL q : trg::cartesian_point; l : trg::polyline; END_LOCAL; NEW q; q.name := 'q'; NEW l;";
  const options = { newTarget: 'out.stp' };
  const { output, target, model } = await runOnPoints(
    `${copy} l.points := [q, q]; ${show("[q, q :=: #1, q IN #4.points, q.name, #1.name, USEDIN(q, ''), SIZEOF(trg::point)]")}`,
    '',
    options,
  );
  expect([output, target?.instances, model.isModified]).toEqual(['(#1, FALSE, FALSE, q, a, (#2), 1) ', 2, false]);
  await expect(runOnPoints("#1.name := 'x';", '', options)).rejects.toThrow('only read');
  await expect(runOnPoints(`${copy} l.points := #4.points;`, '', options)).rejects.toThrow('cannot refer to it');
});
