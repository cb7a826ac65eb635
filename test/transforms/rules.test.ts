import { expect, test } from 'vitest';
import { replaceNamespace } from '../../src/transforms/ns-replace.js';
import { memberReport } from '../support/binding.js';
import { compileSources } from '../support/csharp.js';
import { androidRef, describeWith, dotnet, javac } from '../support/environment.js';
import { tempFile, tempFolder } from '../support/temp.js';
import { attr, bindWithRules, metadata, method, UI, WIDGET, widgetJar } from './support.js';

const bindWidgets = (...rules: string[]) => bindWithRules([widgetJar()], { 'Metadata.xml': metadata(...rules) });
const TAP = `${UI}/interface[@name='Widget.OnTapListener']`;

const SHAPING = [
  attr(UI, 'managedName', 'Acme.Controls'),
  attr(`${UI}/class[@name='Shape']`, 'managedName', 'Figure'),
  attr(`${WIDGET}/field[@name='mCount']`, 'managedName', 'Count'),
  attr(`${WIDGET}/field[@name='MAX_SIZE']`, 'deprecated', 'Use Size.'),
  attr(`${WIDGET}/field[@name='MAX_SIZE']`, 'deprecated-error', 'true'),
  attr(`${WIDGET}/constructor[count(parameter)=2]/parameter[2]`, 'managedName', '@class'),
  attr(`${UI}/class[@name='Widget.Part']/constructor/parameter[1]`, 'name', 'position'),
  attr(`${method('paint')}/parameter[1]`, 'managedType', 'Android.Graphics.Color'),
  attr(method('getSize'), 'propertyName', ''),
  attr(method('length'), 'propertyName', '\n  Length\n'),
  attr(method('setLabel'), 'generateDispatchingSetter', 'true'),
  attr(method('tag'), 'managedReturn', 'string'),
  attr(method('peer'), 'managedReturn', 'Acme.Controls.Figure'),
  attr(method('children'), 'managedReturn', 'System.Collections.Generic.IList&lt;Acme.Controls.Widget&gt;'),
  attr(method('load'), 'generateAsyncWrapper', 'true'),
  attr(method('load'), 'return-not-null', 'true'),
  attr(method('reset'), 'generateAsyncWrapper', 'true'),
  attr(method('reset'), 'name', 'restart'),
  attr(method('old'), 'deprecated', 'Too old.'),
  attr(method('old'), 'api-since', '30'),
  attr(method('old'), 'customAttributes', '[System.Diagnostics.DebuggerStepThrough]'),
  `<remove-attr path="${method('fine')}" name="deprecated" />`,
  attr(method('secret'), 'visibility', 'internal'),
  attr(method('guarded'), 'visibility', 'protected'),
  attr(method('opened'), 'visibility', 'public'),
  attr(method('lifted'), 'managedName', 'Raised'),
  attr(method('setOnTapListener'), 'eventName', 'Tapped'),
  attr(method('setOnDragListener'), 'eventName', ''),
  attr(TAP, 'argsType', 'TappedArgs'),
  attr(`${TAP}/method/parameter[1]`, 'sender', 'true'),
  attr(WIDGET, 'peerConstructorPartialMethod', 'OnWrapped'),
  attr(`${UI}/class[@name='Helper']`, 'visibility', 'public'),
  attr(`${UI}/class[@name='Engine']`, 'visibility', 'internal'),
  attr(`${UI}/class[@name='a']`, 'obfuscated', 'true'),
  attr(`${UI}/interface[@name='Marker.Inner']`, 'unnest', 'true'),
  `<remove-node path="${method('doomed')}" />`,
  `<remove-node path="${WIDGET}/implements[@name='acme.ui.Marker']" />`,
  `<add-node path="${WIDGET}"><method name="local" return="void" visibility="public" /></add-node>`,
  `<change-node path="/api/package[@name='acme.gone']/class">ignored</change-node>`,
];

const ENUM_FIELDS = `<enum-field-mappings>
  <mapping jni-class="acme/ui/Widget" clr-enum-type="Acme.Controls.Mode" bitfield="true">
    <field clr-name="None" value="0" />
    <field jni-name="MODE_FAST" clr-name="Fast" value="1" />
    <field jni-name="MODE_SAFE" clr-name="Safe" value="0x2" />
    <field clr-name="All" value="0xFFFFFFFF" />
  </mapping>
</enum-field-mappings>`;

const ENUM_METHODS = `<enum-method-mappings>
  <mapping jni-class="acme/ui/Widget">
    <method jni-name="getMode" parameter="return" clr-enum-type="Acme.Controls.Mode" />
    <method jni-name="setMode" parameter="p0" clr-enum-type="Acme.Controls.Mode" />
    <method jni-name="ctor" parameter="p0" clr-enum-type="Acme.Controls.Mode" />
    <method jni-name="mode" parameter="" clr-enum-type="Acme.Controls.Mode" />
  </mapping>
  <mapping jni-class="acme/ui/Shape">
    <method jni-name="draw" parameter="p0" clr-enum-type="Acme.Controls.Mode" />
  </mapping>
</enum-method-mappings>`;

const USE = `
using System.Collections.Generic;
using System.Threading.Tasks;
using Acme.Controls;
class Mine : Widget {
  Mine() : base(Mode.Fast | Mode.Safe, @class: "x") { }
  protected override void Guarded() { }
  public override void Opened() { }
  public override void Draw(Mode flags) { }
  int Use(Figure figure, IMarkerInner inner) {
    Mode = Mode.All;
    ModeField = Mode.None;
    Label = "label";
    Paint(new Android.Graphics.Color(1), 2);
    string? tag = Tag();
    Figure? peer = Peer();
    IList<Widget>? children = Children();
    Task<string> loading = LoadAsync("x");
    Task restarting = RestartAsync();
    Tapped += (object? sender, Widget.TappedArgs e) => Fine();
    _ = new Widget.TappedArgs(3);
    _ = new Part(this, position: 1);
    Raised();
    Local();
    return Count + GetSize() + Length + Load("x").Length + Helper.Twice(2);
  }
}`;

/** Each `"name.descriptor"` and `[Register]` that the C# holds. */
function jniIds(sources: Record<string, string>) {
  const text = Object.values(sources).join('\n');
  return new Set(text.match(/(?<=")[\w<>]+\.\([^"]*(?=")|(?<=Register\()"[^"]*"(, "\([^"]*")?/g));
}

describeWith([javac, dotnet, androidRef], 'transform rules', () => {
  test('shape the C# API, and every one of them says that it applied', async () => {
    const files = { 'Metadata.xml': metadata(...SHAPING), 'Fields.xml': ENUM_FIELDS, 'Methods.xml': ENUM_METHODS };
    const { binding, sources, rules } = bindWithRules([widgetJar()], files);
    expect(rules.filter(({ status }) => status !== 'applied')).toEqual([]);
    const hook = 'namespace Acme.Controls; partial class Widget { partial void OnWrapped() => Secret(); }';
    const compiled = await compileSources(tempFolder(), { ...sources, 'Hook.cs': hook });
    expect(compiled.problems).toEqual([]);
    const used = await compileSources(
      tempFolder(),
      { 'Use.cs': USE },
      { name: 'Use', references: [compiled.assembly] },
    );
    expect(used.problems).toEqual([]);

    const widget = sources['Acme.Controls/Widget.cs'];
    expect(widget).toMatch(
      /SupportedOSPlatform\("android30.0"\)\]\s+\[System.Diagnostics.DebuggerStepThrough\]\s+\[global::System.Obsolete\("Too old."\)/,
    );
    expect(widget).toContain('Obsolete("Use Size.", true)');
    expect(widget).toContain('internal virtual void Secret()');
    expect(widget).not.toMatch(/Doomed|ModeFast|IMarker|event .* Drag/);
    expect(sources['Acme.Controls/Engine.cs']).toContain('internal partial class Engine');
    expect(sources['Jarbind/MappedEnums.cs']).toMatch(/Flags\][^]*All = -1,/);
    expect(Object.keys(sources).filter((path) => /\/(A|Gone)\.cs/.test(path))).toEqual([]);
    expect(memberReport(binding, 'acme/ui/Widget', 'doomed()V')?.notes?.[0]?.code).toBe('removed-by-rule');
    expect(rules.flatMap(({ hides }) => hides ?? [])).toEqual([
      'acme.ui.a',
      'acme.ui.Widget.doomed()',
      'acme.gone.Gone',
    ]);

    const plain = jniIds(bindWidgets().sources);
    expect([...jniIds(sources)].filter((id) => !plain.has(id)).sort()).toEqual([
      '"acme/ui/Helper"',
      '"local", "()V"',
      '"twice", "(I)I"',
      'local.()V',
      'twice.(I)I',
    ]);
  });

  test('that work around the official generator change nothing, and say why', () => {
    const workarounds: [rule: string, reason: RegExp][] = [
      [attr(method('copy'), 'managedReturn', 'Acme.UI.Shape'), /works around/],
      [attr(method('setLabel'), 'managedReturn', 'Elsewhere.Shape'), /works around/],
      [attr(method('copy'), 'return', 'acme.ui.Shape'), /works around/],
      [attr(`${method('compareTo')}/parameter[1]`, 'managedType', 'Java.Lang.Object'), /works around/],
      [attr(`${method('compareTo')}/parameter[1]`, 'type', 'java.lang.Object'), /works around/],
      [attr(method('compareTo'), 'visibility', 'protected'), /overrides/],
      [attr(method('mark'), 'explicitInterface', 'IMarker'), /works around/],
      [attr(method('mark'), 'managedOverride', 'override'), /works around/],
      [attr(`${UI}/class[@name='Shape']`, 'abstract', 'false'), /works around/],
      [attr(WIDGET, 'final', 'true'), /works around/],
      [attr(WIDGET, 'extends', 'java.lang.Object'), /works around/],
      [attr(WIDGET, 'skipInvokerMethods', 'acme/ui/Widget.mark()V'), /works around/],
      [attr(`${UI}/class[@name='Base']`, 'visibility', 'public'), /hidden base/],
      [attr(method('load'), 'jni-signature', '()V'), /class files/],
      [attr(method('load'), 'managedReturn', 'int'), /cannot be passed/],
      [attr(method('load'), 'managedName', 'Load'), /like this without it/],
      [attr(method('load'), 'managedname', 'Fetch'), /Did you mean "managedName"/],
      [attr(`${UI}/class[@name='a']`, 'obfuscated', 'false'), /drops no type/],
      [attr(`${UI}/class[@name='Helper']`, 'managedName', 'Aid'), /not in the binding/],
      [`<remove-node path="${method('paint')}/parameter[2]" />`, /class files/],
      [
        `<add-node path="${WIDGET}"><method name="invented" visibility="public" /></add-node>`,
        /no such type or member|works around/,
      ],
      [`<move-node path="../class[@name='Base']/method">${WIDGET}</move-node>`, /class files/],
      [`<change-node path="${UI}/interface[@name='Marker']">class</change-node>`, /class files/],
      [`<remote-node path="${WIDGET}" />`, /Did you mean <remove-node>/],
      [`<remove-node api-until="30" path="${WIDGET}" />`, /API level 36/],
      ['<remove-node />', /no path/],
    ];
    const { sources, rules } = bindWidgets(...workarounds.map(([rule]) => rule));
    expect(sources).toEqual(bindWidgets().sources);
    workarounds.forEach(([rule, reason], i) => {
      expect(rules[i], rule).toEqual({
        file: 'Metadata.xml',
        line: i + 2,
        status: 'unneeded',
        reason: expect.stringMatching(reason),
      });
    });
  });

  test('see what earlier rules did, and keep a rule that a later one needs', () => {
    const { rules, binding } = bindWidgets(
      attr(method('load'), 'managedName', 'First'),
      attr(method('load'), 'note', 'x'),
      attr(`${WIDGET}/method[@note='x']`, 'managedName', 'Second'),
      `<remove-node path="${method('restored')}" />`,
      `<add-node path="${WIDGET}"><method name="restored" managedName="Back"><parameter name="n" type="int" /></method></add-node>`,
    );
    expect(rules.map(({ status }) => status)).toEqual(['unneeded', 'applied', 'applied', 'unneeded', 'applied']);
    expect(memberReport(binding, 'acme/ui/Widget', 'load(Ljava/lang/String;)Ljava/lang/String;')?.name).toBe('Second');
    expect(memberReport(binding, 'acme/ui/Widget', 'restored(I)V')?.csharp).toBe('virtual void Back(int n)');
  });

  test('that match nothing give the nearest names', () => {
    const paths = [
      "/api/package[@name='acme.iu']/class",
      `${UI}/class[@name='Wigdet']`,
      `${UI}/class[@name='Marker']`,
      `${WIDGET}/method[@name='load' and count(parameter)=2]`,
      method('toString'),
    ];
    const { rules } = bindWidgets(...paths.map((path) => `<remove-node path="${path}" />`));
    expect(rules.map(({ nearest }) => nearest)).toEqual([
      ['acme.ui'],
      ['Widget'],
      ['interface Marker'],
      ['method load(java.lang.String)'],
      [],
    ]);
  });

  test('keep a type public, but out of sight, if public API mentions it', () => {
    const { sources } = bindWidgets(attr(`${UI}/class[@name='Shape']`, 'visibility', 'internal'));
    expect(sources['Acme.UI/Shape.cs']).toMatch(/EditorBrowsableState.Never\)\]\s+public abstract partial class Shape/);
  });

  test.each([
    [
      attr(method('peer'), 'managedReturn', 'Nowhere.Widgets'),
      'rule-type-missing',
      /^Metadata.xml:2:1: .*Nowhere.Widgets/,
    ],
    [attr(method('getSize'), 'enumReturn', 'No.Such'), 'rule-type-missing', /^Metadata.xml:2:1: .*No.Such/],
    ['  <remove-node path="/api/package[@name=" />', 'xpath-invalid', /^Metadata.xml:2:3: /],
    ['<remove-node path="/api/package[nope(1)]" />', 'xpath-invalid', /nope/],
    ['<remove-node path="/api/package/@name" />', 'xpath-invalid', /other than elements/],
    ['<remove-node path="count(/api)" />', 'xpath-invalid', /^Metadata.xml:2:1: /],
    ['<attr path="/api">x</attr>', 'rule-incomplete', /has no "name"/],
    ['<move-node path="..">/api/package</move-node>', 'rule-invalid', /into itself/],
    ['<attr path="/api" name="x">', 'xml-malformed', /^Metadata.xml:3:\d+: /],
  ])('refuse %s', (rule, code, message) => {
    expect(() => bindWidgets(rule)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
  });

  test('refuse an enum that has the name of a type, and a file of another kind', () => {
    const bindFile = (text: string) => () => bindWithRules([widgetJar()], { 'Some.xml': text });
    expect(bindFile(ENUM_FIELDS.replace('Acme.Controls.Mode', 'Acme.UI.Widget'))).toThrow(/Some.xml:2:3: .*clashes/);
    expect(bindFile(ENUM_FIELDS.replace('0x2', 'two'))).toThrow(/Some.xml:5:5: "two"/);
    expect(bindFile('<project />')).toThrow(/Some.xml:1:1: <project> is not the root/);
  });

  test('warn of a mapped constant that is not there, and lend their enums to a dependent binding', () => {
    const warnings: string[] = [];
    const files = { 'Fields.xml': ENUM_FIELDS.replace('MODE_SAFE', 'MODE_SAVE') };
    const { binding } = bindWithRules([widgetJar()], files, { warn: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/^Fields.xml:2:3: .* MODE_SAVE,/)]);
    expect(binding.assembly.findByName('Acme.Controls.Mode', 0)?.kind).toBe('enum');
  });

  test('read names in any encoding, and refuse a mix of two', () => {
    const text = metadata(attr(UI, 'managedName', 'Café'));
    const forms = [Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le'), text.normalize('NFD')];
    for (const form of forms) {
      expect(bindWithRules([widgetJar()], { 'M.xml': form }).binding.assembly.namespaceOf('acme/ui')).toBe('Café');
    }
    const mixed = Buffer.concat([Buffer.from(text), Buffer.from('\n<!-- é -->', 'latin1')]);
    expect(() => bindWithRules([widgetJar()], { 'M.xml': mixed })).toThrow(/^M.xml:4:6: .*not UTF-8/);
  });

  test('never read an external entity', () => {
    const outside = tempFile('name.txt', 'Leaked');
    const text = `<!DOCTYPE metadata [<!ENTITY name SYSTEM "file://${outside}">]>\n${metadata(attr(WIDGET, 'managedName', '&name;'))}`;
    expect(() => bindWithRules([widgetJar()], { 'Metadata.xml': text })).toThrow(/Metadata.xml:3:.*entity/);
  });
});

test.each([
  ['Com.Acme.Maps', 'com.acme', 'Acme', 'Acme.Maps'],
  ['Com.Acmes.Acme', 'Acme', 'X', 'Com.Acmes.X'],
  ['Common.Com', 'Com.', 'X', 'Xmon.Com'],
  ['Com.Google.Core', 'Com.', '', 'Google.Core'],
  ['Acme.Compose.Decompose', '.compose', 'UI', 'Acme.Compose.DeUI'],
  ['Acme.Maps', '.Acme.', 'X', 'Acme.Maps'],
  ['Acme', '.Acme.', '$&', '$&'],
])('ns-replace in %s of %s by %s', (namespace, source, replacement, expected) => {
  expect(replaceNamespace(namespace, source, replacement)).toBe(expected);
});
