namespace Jarbind;

using global::Android.Runtime;
using global::Java.Interop;
using global::System;

// An overload for each small count keeps the code at every call site short.
internal sealed partial class JavaClass
{
	public Result Virtual(string id, IJavaPeerable self) => Invoke0(Dispatch.Virtual, id, self);
	public Result Virtual(string id, IJavaPeerable self, Arg a) => Invoke1(Dispatch.Virtual, id, self, a);
	public Result Virtual(string id, IJavaPeerable self, Arg a, Arg b) => Invoke2(Dispatch.Virtual, id, self, a, b);
	public Result Virtual(string id, IJavaPeerable self, Arg a, Arg b, Arg c) => Invoke3(Dispatch.Virtual, id, self, a, b, c);
	public Result Virtual(string id, IJavaPeerable self, Arg a, Arg b, Arg c, Arg d) => Invoke4(Dispatch.Virtual, id, self, a, b, c, d);
	public Result VirtualMany(string id, IJavaPeerable self, ReadOnlySpan<Arg> args) => Invoke(Dispatch.Virtual, id, self, args);

	public Result Abstract(string id, IJavaPeerable self) => Invoke0(Dispatch.Abstract, id, self);
	public Result Abstract(string id, IJavaPeerable self, Arg a) => Invoke1(Dispatch.Abstract, id, self, a);
	public Result Abstract(string id, IJavaPeerable self, Arg a, Arg b) => Invoke2(Dispatch.Abstract, id, self, a, b);
	public Result Abstract(string id, IJavaPeerable self, Arg a, Arg b, Arg c) => Invoke3(Dispatch.Abstract, id, self, a, b, c);
	public Result Abstract(string id, IJavaPeerable self, Arg a, Arg b, Arg c, Arg d) => Invoke4(Dispatch.Abstract, id, self, a, b, c, d);
	public Result AbstractMany(string id, IJavaPeerable self, ReadOnlySpan<Arg> args) => Invoke(Dispatch.Abstract, id, self, args);

	public Result Nonvirtual(string id, IJavaPeerable self) => Invoke0(Dispatch.Nonvirtual, id, self);
	public Result Nonvirtual(string id, IJavaPeerable self, Arg a) => Invoke1(Dispatch.Nonvirtual, id, self, a);
	public Result Nonvirtual(string id, IJavaPeerable self, Arg a, Arg b) => Invoke2(Dispatch.Nonvirtual, id, self, a, b);
	public Result Nonvirtual(string id, IJavaPeerable self, Arg a, Arg b, Arg c) => Invoke3(Dispatch.Nonvirtual, id, self, a, b, c);
	public Result Nonvirtual(string id, IJavaPeerable self, Arg a, Arg b, Arg c, Arg d) => Invoke4(Dispatch.Nonvirtual, id, self, a, b, c, d);
	public Result NonvirtualMany(string id, IJavaPeerable self, ReadOnlySpan<Arg> args) => Invoke(Dispatch.Nonvirtual, id, self, args);

	public Result Static(string id) => Invoke0(Dispatch.Static, id, null);
	public Result Static(string id, Arg a) => Invoke1(Dispatch.Static, id, null, a);
	public Result Static(string id, Arg a, Arg b) => Invoke2(Dispatch.Static, id, null, a, b);
	public Result Static(string id, Arg a, Arg b, Arg c) => Invoke3(Dispatch.Static, id, null, a, b, c);
	public Result Static(string id, Arg a, Arg b, Arg c, Arg d) => Invoke4(Dispatch.Static, id, null, a, b, c, d);
	public Result StaticMany(string id, ReadOnlySpan<Arg> args) => Invoke(Dispatch.Static, id, null, args);

	public void Construct(string id, IJavaPeerable self, Action<nint, JniHandleOwnership> setHandle) => ConstructMany(id, self, setHandle, []);
	public void Construct(string id, IJavaPeerable self, Action<nint, JniHandleOwnership> setHandle, Arg a) => ConstructMany(id, self, setHandle, [a]);
	public void Construct(string id, IJavaPeerable self, Action<nint, JniHandleOwnership> setHandle, Arg a, Arg b) => ConstructMany(id, self, setHandle, [a, b]);
	public void Construct(string id, IJavaPeerable self, Action<nint, JniHandleOwnership> setHandle, Arg a, Arg b, Arg c) => ConstructMany(id, self, setHandle, [a, b, c]);
	public void Construct(string id, IJavaPeerable self, Action<nint, JniHandleOwnership> setHandle, Arg a, Arg b, Arg c, Arg d) => ConstructMany(id, self, setHandle, [a, b, c, d]);
	public void ConstructMany(string id, IJavaPeerable self, Action<nint, JniHandleOwnership> setHandle, ReadOnlySpan<Arg> args) => Invoke(Dispatch.Construct, id, self, args, setHandle);

	unsafe Result Invoke0(Dispatch dispatch, string id, IJavaPeerable? self) => Dispatched(dispatch, id, self, null);

	// Primitives need no conversion and no clean-up.
	unsafe Result Invoke1(Dispatch dispatch, string id, IJavaPeerable? self, in Arg a)
	{
		if (a.IsObject) return Invoke(dispatch, id, self, [a]);
		var values = stackalloc[] { a.Primitive };
		return Dispatched(dispatch, id, self, values);
	}

	unsafe Result Invoke2(Dispatch dispatch, string id, IJavaPeerable? self, in Arg a, in Arg b)
	{
		if (a.IsObject || b.IsObject) return Invoke(dispatch, id, self, [a, b]);
		var values = stackalloc[] { a.Primitive, b.Primitive };
		return Dispatched(dispatch, id, self, values);
	}

	unsafe Result Invoke3(Dispatch dispatch, string id, IJavaPeerable? self, in Arg a, in Arg b, in Arg c)
	{
		if (a.IsObject || b.IsObject || c.IsObject) return Invoke(dispatch, id, self, [a, b, c]);
		var values = stackalloc[] { a.Primitive, b.Primitive, c.Primitive };
		return Dispatched(dispatch, id, self, values);
	}

	unsafe Result Invoke4(Dispatch dispatch, string id, IJavaPeerable? self, in Arg a, in Arg b, in Arg c, in Arg d)
	{
		if (a.IsObject || b.IsObject || c.IsObject || d.IsObject) return Invoke(dispatch, id, self, [a, b, c, d]);
		var values = stackalloc[] { a.Primitive, b.Primitive, c.Primitive, d.Primitive };
		return Dispatched(dispatch, id, self, values);
	}
}
