import path from 'node:path';
import { SEVERITIES } from '../check/finding';
import { PROFILES } from '../check/profile';
import { SAME_PLACE } from '../geometry/tolerances/comparing';
import { DEFAULT_QUALITY } from '../mesh/quality';
import { VIEW_NAMES } from '../picture/views';
import { REPAIRS } from '../repair/catalogue';
import { REPAIR_KINDS } from '../report/repair-kinds';
import { SCRIPTS } from '../script/shipped';

const CALLS = {
  convert: '  steplens convert FILE -o OUT write the model in another unit or protocol, or in fewer bytes',
  diff: '  steplens diff A B            say what has changed from A to B: faces, parts, names, colours and PMI',
  compile: '  steplens compile FILE…       compile EXPRESS schemas',
  extract: '  steplens extract FILE -o OUT write parts as files of their own, or the model without some',
  merge: '  steplens merge FILE… -o OUT  write the files, with their part files, as one assembly',
  query: '  steplens query FILE          answer a question about the model, in EXPRESS',
  run: '  steplens run SCRIPT FILE     run an Express-X script; writes <name>-mod.stp if anything changed',
};

const SCHEMA = '  --schema FILE_OR_DIR         EXPRESS schemas to choose from by FILE_SCHEMA; repeatable';

const READING = `  --encoding NAME              what characters outside ASCII are written in, such as utf-8, windows-1252,
                               gbk, shift_jis or windows-1251 (default: guessed for each file)
  --short-names FILE           a table of short entity names, with lines such as CARTESIAN_POINT,CRTPNT`;

const STORED = `  --library DIR                FILE is a model stored there: [REPOSITORY/]NAME[@VERSION]
  --repository NAME            FILE is then the model's name alone`;

const GENERAL = `Checking
  -u, -u0, -u1, -u2, -u3, --level N
                               check level; -u is 1. Batch default 0; the app starts at 2 or more
  -unsafe, --unsafe            also run the heuristic checks, and allow the unsafe repairs
  --profile default|file|loose|MM
                               the limit for gaps and tiny elements: ${PROFILES.default} mm, the file's own
                               uncertainty, ${PROFILES.loose} mm, or a length in millimetres
${SCHEMA}
${READING}
  --config FILE                an lv_configuration file (default: lv_cfg.stp in the working folder)

Batch
  -ns, --batch                 no window; --json, --faces, --measure, --fail-on, --repair, --report and
                               --export imply it
  -l FILE, --log FILE          the log (default: <FILE>.lvlog, else ./lv.log)
  -v SEVERITY, --verbosity SEVERITY
                               lowest severity in the log: ${SEVERITIES.join(', ')}
  --json                       print the report, one line per file, and nothing else
  --faces                      mesh, and add the face table to the report
  --measure                    add the counts, box, area, volume and centroid of the model to the report,
                               and the material, density, mass and attributes of its parts
  --fail-on broken|fragile|any what gives exit status 1: that verdict or a worse one, or (the default) any
                               error or violation. The first two need -u2, and fail what is not fully checked
  --repair[=NAME,…]            run the named repairs, or all that are safe and, with -unsafe, the unsafe too;
                               writes <name>-mod.stp if anything changed, and always for IGES and VDA-FS;
                               part files are repaired too, and the assembly's copy refers to their copies
  --report FILE.json|csv|html  write the report on one file in that format; repeatable
  --report FILE.sarif|xml      write one SARIF or JUnit report on all the files
  --export FILE                mesh and write .glb (metres, Y up), or .stl, .obj or .3mf (millimetres);
                               or write the model as .stp, which converts IGES and VDA-FS
  --export FILE.png            draw a shaded view with edges
  --size WIDTHxHEIGHT          of the picture, in pixels; one number gives a square (default 1024x768)
  --view NAME|X,Y,Z            ${VIEW_NAMES.join(', ')}, or the direction from
                               the model to the viewer (default: corner; flat curves are seen face on)
  --up y|z                     the axis of the file that points up in the picture (default z)
  --background COLOUR          clear (the default), white, black, or six hexadecimal digits
  --curves                     keep curves in a .glb, .obj or .png that also has faces
  --skip-hidden                leave out of an exported mesh what the file marks invisible
  --chord FRACTION             largest deviation, as a share of each body's diagonal (default ${DEFAULT_QUALITY.chord})
  --angle DEGREES              largest turn per segment (default ${DEFAULT_QUALITY.angle})
  --threads N                  cores to use; of several files, so many are worked on at once
                               (default: by the size of the files, up to one for each core)

App
  --port N                     the port on 127.0.0.1 (default: any free one)
  --no-open                    print the address but start no browser`;

const QUERY = `Query: one of the first three, and any of the others
  --from ENTITY                all instances of an entity and its subtypes
  --references '#12'           the instances that refer to one
  --aggregate '#12.bounds'     the elements of an aggregate
  --include NAME,…  --exclude NAME,…
                               only these entities, or all but these
  --no-subtypes                an entity does not stand for its subtypes
  --where CONDITION            an EXPRESS logical expression: "(radius < 2) AND (name LIKE 'pin*')"
  --select COLUMNS             expressions, each with ->title if wanted (default: number and all attributes)
  --all-attributes, --with-ids, --with-indexes
                               these columns before those of --select
  --ids-only, --indexes-only, --count
                               that column alone, or just the number of hits
  --drop-empty                 leave out the columns that have no value in any row
  --order-by TITLE_OR_EXPRESSION, --descending
  --first N, --max N           begin at this index, from 0, and stop after so many hits
  --format text|csv|json|html|xml|part28
                               default: by the name of the output, else text; --json is --format json
  --shallow, --with-schema, --with-configuration
                               for part28: only the hits; the schema's text; the binding's options
  --xml-configuration FILE     for part28: a configuration of the binding, or the word compact
  -o FILE, --output FILE       write there, gzipped if it ends in .gz or with --gzip
${STORED}
${SCHEMA}
${READING}`;

const RUN = `Run: SCRIPT is a file, or one of ${Object.keys(SCRIPTS).join(', ')}
  --new-target OUT             fill an empty model and write it there; FILE is only read, and may be left out
  --set NAME=VALUE             another value for a constant of the script; repeatable
  --time-limit SECONDS         end a script that takes longer, naming the line it has reached
  --result-folder DIR          the script may write its xpxRESULT_IN_FILE there, and nowhere else
  --xml-configuration FILE     a Part 28 configuration that the script can name; repeatable
${STORED}
  --comment TEXT               for the version that the script's changes make of a stored model
  --wait SECONDS               give up if another writer has that model for so long
  --show                       print the script and do not run it
  --level N                    check the model at this level afterwards (default 0)
  -l FILE, --log FILE          write a log
  --json                       print the report, with the script's output in it, and nothing else
${SCHEMA}
${READING}`;

const DIFF = `Diff: by geometry, so numbering, units, seams and the exporter make no difference
  --align                      first move B onto A, by the rigid motion that leaves the least different
  --tolerance MM               what is closer is in the same place (default ${SAME_PLACE})
  --strict                     exit status 1 also for names, colours, PMI, construction geometry, and
                               what cannot be compared
  --all                        list every change, however many there are
  --json                       print the result as JSON, and nothing else
${READING}`;

const COMPILE = `Compile: FILE may be a folder, a pattern with * and ?, or a list with commas, and may lack its .exp
  --only NAME,…                the schemas wanted; the others only serve these; repeatable
  --encoding NAME              the code page of files that are not Unicode (default: guessed)
  --parse-only                 check the syntax alone
  --errors-only                drop the warnings
  --chosen-diagnostics-only    drop what concerns neither the schemas wanted nor what they take from others
  --skip-type-check            check the names in expressions, but not their types
  --skip-expressions, --skip-derived, --skip-rules
                               only parse all expressions, those of derived attributes, or global rules
  --allow-empty-selects        accept an interfaced select of which no item is interfaced
  --log-interfaced             list what each schema takes from others
  --store DIR                  write each schema, and those it interfaces, to a folder for --schema
  --store-despite-errors       those with errors too
  --extensions                 accept xpxPrintf without a warning
  --diagnostics FILE           write the diagnostics there, and print only their number
  --html FILE                  write the source with its diagnostics as a web page
  --json                       print counts and diagnostics, and nothing else`;

const EXTRACT = `Extract: NAME is a name, a part number, or an instance such as '#12' or 'bolt.stp#12'
  --part NAME                  this part, subassembly or body
  --all                        each distinct part that has a shape, of the model or of --part
  --bodies                     each body of those parts
  --without NAME               the model without this part, or an occurrence such as 'left wheel/bolt'; repeatable
  --skip-hidden                the model without what the file hides
  -o, --output OUT             the file; with --all and --bodies, the folder
  --json                       print the names, quantities and files, and nothing else`;

const MERGE = `Merge: each FILE stays where it is, and keeps its units
  -o, --output OUT             the file; its name is that of the new assembly
  --protocol ap214|ap242       default: ap242 if one of the files is, else ap214
  --json                       print what was written, and nothing else`;

const TOOL_STATUS = '0 written; 2 unusable call, unreadable file, or nothing written';

const CONVERT = `Convert: any of these, in this order. UNIT is mm, cm, m, inch or foot. Part files are taken in
  --assume-unit UNIT           the numbers are really in this unit: the same numbers, another size
  --unit UNIT                  write all lengths in this unit: the same size, other numbers
  --protocol ap214|ap242       rewrite for this protocol, and list what it cannot hold
  --shrink                     share what is equal and drop what nothing needs; no point moves
  --abbreviate                 with --shrink: short entity names such as CRTPNT, which some readers lack
  -o, --output OUT             the file; a name that ends in .stpZ compresses it
  --json                       print what was written, with the notes on it, and nothing else`;

const commandHelp = (call: string, options: string, status: string) =>
  `${call}\n\n${options}\n  -h, --help                   this text\n\nExit status: ${status}.`;

/** What `steplens NAME --help` prints. */
export const COMMAND_HELP = {
  convert: commandHelp(CALLS.convert, `${CONVERT}\n${SCHEMA}\n${READING}`, TOOL_STATUS),
  diff: commandHelp(CALLS.diff, DIFF, '0 the same shape and structure; 1 not; 2 unusable call or unreadable file'),
  compile: commandHelp(CALLS.compile, COMPILE, '0 no error; 1 at least one; 2 unusable call'),
  extract: commandHelp(CALLS.extract, `${EXTRACT}\n${SCHEMA}\n${READING}`, TOOL_STATUS),
  merge: commandHelp(CALLS.merge, `${MERGE}\n${SCHEMA}\n${READING}`, TOOL_STATUS),
  query: commandHelp(CALLS.query, QUERY, '0 answered, even with no hit; 2 unusable call or query, or unreadable file'),
  run: commandHelp(CALLS.run, RUN, '0 no error or violation; 1 at least one; 2 unusable call, script or file'),
};

export const HELP = `Steplens views, checks and repairs STEP files. It translates IGES and VDA-FS to STEP as it reads them.

  steplens [FILE…]             serve the app on this machine and open it with FILE
  steplens FILE… -ns           batch: check, repair and export as asked, write the log, end
${CALLS.compile}
${CALLS.query}
${CALLS.run}
${CALLS.diff}
${CALLS.extract}
${CALLS.merge}
${CALLS.convert}
  steplens library ACTION DIR  keep models and their versions in a folder; its --help lists the actions
  steplens dump-face FILE N    print the parameter plane of face #N as SVG
  -h, --help                   this text; after a command, only its part
  --version                    the version of Steplens
  --                           what follows are files, even if they begin with a dash

${GENERAL}

${QUERY}

${RUN}

${DIFF}

${EXTRACT}

${MERGE}

${CONVERT}

${COMPILE}

Repairs, in their order
${REPAIRS.map(({ name, kind, title }) => `  ${name.padEnd(28)} ${kind.padEnd(8)}${title}`).join('\n')}

Kinds of repair
${Object.entries(REPAIR_KINDS)
  .map(([kind, { label, meaning }]) => `  ${kind.padEnd(8)}${label}. ${meaning}`)
  .join('\n')}

Exit status: 0 no error or violation; 1 at least one, or as --fail-on says; 2 unusable call or unreadable file.
`;

export const manualNote = (app: string) =>
  `The manual is under Help in the app, and in ${path.join(app, 'manual', 'index.html')}`;
