#pragma warning disable CS8714 // A Java collection can hold null, whatever the runtime's annotations say.

namespace Jarbind;

using global::Android.Runtime;
using global::Java.Interop;
using global::System;
using global::System.Collections;
using global::System.Collections.Generic;
using global::System.IO;

/// <summary>
/// A value on its way to Java. An object is converted only inside the call, which then frees what was made for it
/// whatever happens.
/// </summary>
internal readonly partial struct Arg
{
	public readonly JniArgumentValue Primitive;
	readonly object? source;
	readonly Func<object, nint>? makeLocal;

	// An array that stands for a collection is not one in Java, so nothing is copied back into it.
	static readonly Func<object, nint> makeArray = static array => JNIEnv.NewArray((Array)array, Jni.ElementType(array.GetType()));

	static readonly global::System.Collections.Concurrent.ConcurrentDictionary<string, nint> classes = new();

	public Arg(bool value) => Primitive = new(value);
	public Arg(sbyte value) => Primitive = new(value);
	public Arg(char value) => Primitive = new(value);
	public Arg(short value) => Primitive = new(value);
	public Arg(int value) => Primitive = new(value);
	public Arg(long value) => Primitive = new(value);
	public Arg(float value) => Primitive = new(value);
	public Arg(double value) => Primitive = new(value);
	public Arg(IJavaObject? peer) => source = peer;
	public Arg(string? text) : this(text, static text => JNIEnv.NewString((string)text)) { }
	public Arg(Array? array) : this(array, makeArray) { }

	Arg(object? source, Func<object, nint> makeLocal)
	{
		this.source = source;
		this.makeLocal = makeLocal;
	}

	public static Arg ArrayView<T>(IList<T>? items) => new(items, static items => global::Android.Runtime.JavaArray<T>.ToLocalJniHandle((IList<T>)items));

	// A bound class that is the right Java collection goes as it is. `isConcrete` asks for an ArrayList or a HashMap.
	public static Arg List<T>(IList<T>? items, bool isConcrete = false) => items is global::Java.Util.IList peer && (!isConcrete || peer is global::Java.Util.ArrayList) ? new(peer) : new(items, static items => JavaList<T>.ToLocalJniHandle((IList<T>)items));
	public static Arg List(IList? items, bool isConcrete = false) => items is global::Java.Util.IList peer && (!isConcrete || peer is global::Java.Util.ArrayList) ? new(peer) : new(items, static items => JavaList.ToLocalJniHandle((IList)items));
	public static Arg Set<T>(ICollection<T>? items) => items is global::Java.Util.ISet peer ? new(peer) : new(items, static items => JavaSet<T>.ToLocalJniHandle((ICollection<T>)items));
	public static Arg Set(ICollection? items) => items is global::Java.Util.ISet peer ? new(peer) : new(items, static items => JavaSet.ToLocalJniHandle((ICollection)items));
	public static Arg Collection<T>(ICollection<T>? items) => items is global::Java.Util.ICollection peer ? new(peer) : new(items, static items => JavaCollection<T>.ToLocalJniHandle((ICollection<T>)items));
	public static Arg Collection(ICollection? items) => items is global::Java.Util.ICollection peer ? new(peer) : new(items, static items => JavaCollection.ToLocalJniHandle((ICollection)items));
	public static Arg Map<K, V>(IDictionary<K, V>? items, bool isConcrete = false) => items is global::Java.Util.IMap peer && (!isConcrete || peer is global::Java.Util.HashMap) ? new(peer) : new(items, static items => JavaDictionary<K, V>.ToLocalJniHandle((IDictionary<K, V>)items));
	public static Arg Map(IDictionary? items, bool isConcrete = false) => items is global::Java.Util.IMap peer && (!isConcrete || peer is global::Java.Util.HashMap) ? new(peer) : new(items, static items => JavaDictionary.ToLocalJniHandle((IDictionary)items));

	public static Arg Input(Stream? stream) => new(stream, static stream => InputStreamAdapter.ToLocalJniHandle((Stream)stream));
	public static Arg Output(Stream? stream) => new(stream, static stream => OutputStreamAdapter.ToLocalJniHandle((Stream)stream));

	/// <summary>For a Java class that no copy or adapter is an instance of. JNI checks no types, and a wrong one corrupts the JVM.</summary>
	public Arg Only(string javaClass)
	{
		var converted = this;
		return new(source, _ =>
		{
			var handle = converted.ToLocal();
			if (JNIEnv.IsInstanceOf(handle, classes.GetOrAdd(javaClass, static name => JNIEnv.FindClass(name)))) return handle;
			JNIEnv.DeleteLocalRef(handle);
			throw new ArgumentException($"Java needs a {javaClass.Replace('/', '.')} here, which a plain C# value cannot be. Pass one that came from Java.");
		});
	}

	/// <summary>Whether it is an object. Null travels as a zero primitive.</summary>
	public bool IsObject => source is not null;

	/// <summary>The primitive, as the type that it was made from.</summary>
	public unsafe T As<T>() where T : unmanaged
	{
		var value = Primitive;
		return *(T*)&value;
	}

	/// <summary>A reference that lasts until <see cref="Release"/>.</summary>
	public nint Acquire() => source is null ? 0 : makeLocal is null ? HandleOf((IJavaObject)source) : makeLocal(source);

	/// <summary>A local reference that the receiver owns.</summary>
	public nint ToLocal()
	{
		var handle = Acquire();
		return makeLocal is null && handle != 0 ? JNIEnv.ToLocalJniHandle((IJavaObject?)source) : handle;
	}

	public void Release(nint handle)
	{
		if (makeLocal is not null && handle != 0)
		{
			try
			{
				if (source is Array array && ReferenceEquals(makeLocal, makeArray)) JNIEnv.CopyArray(handle, array, Jni.ElementType(array.GetType()));
			}
			finally
			{
				JNIEnv.DeleteLocalRef(handle);
			}
		}
		GC.KeepAlive(source);
	}

	static nint HandleOf(IJavaObject peer)
	{
		var handle = peer.Handle;
		return handle != 0 ? handle : throw new ObjectDisposedException(peer.GetType().FullName, "This argument no longer has a Java object. Dispose of it only after its last use.");
	}
}
