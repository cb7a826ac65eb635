import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanAdditions } from '../../src/legacy/additions.js';
import { memberReport } from '../support/binding.js';
import { compileSources } from '../support/csharp.js';
import { androidRef, describeWith, dotnet, javac } from '../support/environment.js';
import { tempFolder } from '../support/temp.js';
import { bindWithRules, widgetJar } from '../transforms/support.js';

const SAMPLE = `
using Obj = Java.Lang.Object;
[assembly: Foo("{")]
namespace A.B {
  // class Commented { }
  public sealed partial class C : D<int>, IE where T : class {
    const string Text = "class X { ;", Other = @"}""";
    int[] numbers = { 1, 2 };
    [Register("x", "()V")] public override unsafe void Run([In] global::System.Int32 a, params Obj[] rest) { if (a == '}') { } }
    public IDictionary<string, IList<int>> Map { get; set; } = new Dictionary<string, IList<int>>();
    public (int, int) Pair(Dictionary<string, int> map, string? text = "a,b") => default;
    Obj Java.Util.IIterator.Next() => null;
    public static bool operator ==(C a, C b) => true;
    public int this[int i] => i;
    public event EventHandler Changed { add { } remove { } }
    internal C(IntPtr handle) : base(handle, () => { }) { }
    static C() { }
    partial void Hook();
#if false
    void Skipped() { }
#elif __ANDROID__ && !OTHER
    void Chosen() { }
#else
    void Otherwise() { }
#endif
    enum Kind { One = 1, Two }
  }
}`;

test('the scanner finds declarations, and nothing in bodies, text or skipped code', () => {
  const { types } = scanAdditions([SAMPLE, 'namespace A.B; partial class C { int More; }'], true);
  const members = types
    .get('A.B.C')!
    .members.map(
      ({ name, parameters, implemented }) =>
        `${implemented ? `${implemented}.` : ''}${name}${parameters ? `(${parameters.join(' ')})` : ''}`,
    );
  expect(members).toEqual([
    'Text',
    'numbers',
    'Run(int Java.Lang.Object[])',
    'Map',
    'Pair(Dictionary<string,int> string?)',
    'Java.Util.IIterator.Next()',
    'Changed',
    '.ctor(nint)',
    'Chosen()',
    'Kind',
    'More',
  ]);
  expect([...types].map(([name, { isEnum }]) => [name, isEnum])).toEqual([
    ['A.B.C', false],
    ['A.B.C.Kind', true],
  ]);
});

test('the scanner gets through any piece of a file', () => {
  const position = fc.nat(SAMPLE.length);
  fc.assert(
    fc.property(position, position, (a, b) => {
      expect(() => scanAdditions([SAMPLE.slice(0, a) + SAMPLE.slice(b)], true)).not.toThrow();
    }),
    { seed: 6 },
  );
});

const ADDITIONS = `
#nullable disable
using System;
using Android.Runtime;
namespace Acme.UI {
  public partial class Widget {
    public Widget() : this(0, "") { }
    protected Widget(IntPtr handle, JniHandleOwnership transfer) : base(handle, transfer) { }
    public int Size => JNIEnv.CallIntMethod(Handle, JNIEnv.GetMethodID(class_ref, "getSize", "()I"));
    public const int MaxSize = 10;
    public string Length => "a property, where Java has a method";
    public void Secret() { }
    public void Load(int other) { }
    public override Shape Copy() => this;
    int Java.Lang.IComparable.CompareTo(Java.Lang.Object other) => CompareTo((Widget)other);
    public event EventHandler Tap { add { } remove { } }
    static Delegate Handler() => JNINativeWrapper.CreateDelegate((_JniMarshal_PPL_Z)((env, self, value) => true));
  }
  partial class Shape {
    public IntPtr Classes => class_ref + IMarkerInvoker.class_ref;
    public unsafe void Redraw() => _members.InstanceMethods.InvokeVirtualVoidMethod("draw.(I)V", this, null);
  }
}`;

describeWith([javac, dotnet, androidRef], 'Additions', () => {
  test('compile beside the binding, which leaves out only what they declare', async () => {
    const { sources, binding } = bindWithRules([widgetJar()], {}, { additions: ADDITIONS });
    const compiled = await compileSources(tempFolder(), { ...sources, 'Additions.cs': ADDITIONS });
    expect(compiled.problems).toEqual([]);
    const report = (java: string) => memberReport(binding, 'acme/ui/Widget', java);
    expect(report('getSize()I')?.notes?.[0]?.code).toBe('hand-written');
    expect(report('length()I')?.name).toBe('InvokeLength');
    expect(report('load(Ljava/lang/String;)Ljava/lang/String;')?.name).toBe('Load');
  });
});
