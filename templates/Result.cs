#pragma warning disable CS8714 // A Java collection can hold null, whatever the runtime's annotations say.

namespace Jarbind;

using global::Android.Runtime;
using global::System;
using global::System.Collections;
using global::System.Collections.Generic;
using global::System.IO;

/// <summary>A value from Java. Read it once: that frees the reference, if it is ours to free.</summary>
internal readonly partial struct Result(long bits, JniHandleOwnership ownership = JniHandleOwnership.TransferLocalRef)
{
	nint Handle => (nint)bits;

	public bool Boolean => bits != 0;
	public sbyte SByte => (sbyte)bits;
	public char Char => (char)bits;
	public short Int16 => (short)bits;
	public int Int32 => (int)bits;
	public long Int64 => bits;
	public float Single => BitConverter.Int32BitsToSingle((int)bits);
	public double Double => BitConverter.Int64BitsToDouble(bits);
	public string? String => JNIEnv.GetString(Handle, ownership);

	public T? Peer<[global::System.Diagnostics.CodeAnalysis.DynamicallyAccessedMembers(Jni.Constructors)] T>() where T : class, IJavaObject =>
		global::Java.Lang.Object.GetObject<T>(Handle, ownership);

	// The runtime treats an array of signed integers as one of unsigned ones, and back.
	public T[]? Array<T>() => (T[]?)JNIEnv.GetArray(Handle, ownership, Jni.ElementType(typeof(T[])));
	public IList<T>? ArrayView<T>() => global::Android.Runtime.JavaArray<T>.FromJniHandle(Handle, ownership);
	public IList<T>? List<T>() => JavaList<T>.FromJniHandle(Handle, ownership);
	public IList? List() => JavaList.FromJniHandle(Handle, ownership);
	public ICollection<T>? Set<T>() => JavaSet<T>.FromJniHandle(Handle, ownership);
	public ICollection? Set() => JavaSet.FromJniHandle(Handle, ownership);
	public ICollection<T>? Collection<T>() => JavaCollection<T>.FromJniHandle(Handle, ownership);
	public ICollection? Collection() => JavaCollection.FromJniHandle(Handle, ownership);
	public IDictionary<K, V>? Map<K, V>() => JavaDictionary<K, V>.FromJniHandle(Handle, ownership);
	public IDictionary? Map() => JavaDictionary.FromJniHandle(Handle, ownership);
	public Stream? Input() => InputStreamInvoker.FromJniHandle(Handle, ownership);
	public Stream? Output() => OutputStreamInvoker.FromJniHandle(Handle, ownership);
}
