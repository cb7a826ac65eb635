namespace Jarbind;

using global::Android.Runtime;
using global::Java.Interop;
using global::System;
using global::System.Diagnostics.CodeAnalysis;

/// <summary>What callbacks and conversions share.</summary>
internal static partial class Jni
{
	public const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors;

	static readonly global::System.Collections.Concurrent.ConcurrentQueue<Delegate> callbacks = new();

	/// <summary>Java holds only a function pointer, which does not keep the delegate alive.</summary>
	public static Delegate Keep(Delegate callback)
	{
		callbacks.Enqueue(callback);
		return callback;
	}

	/// <summary>Starts a callback, and gives the C# object that Java called.</summary>
	public static T Enter<[DynamicallyAccessedMembers(Constructors)] T>(nint env, nint self) where T : class, IJavaObject
	{
		JNIEnv.WaitForBridgeProcessing();
		_ = new JniTransition(env);
		return global::Java.Lang.Object.GetObject<T>(self, JniHandleOwnership.DoNotTransfer)!;
	}

	/// <summary>Hands an exception to the Java caller. None may unwind out of a callback.</summary>
	public static void Fail(nint env, Exception exception)
	{
#if NET10_0_OR_GREATER
		var transition = new JniTransition(env);
		JniEnvironment.Runtime.OnUserUnhandledException(ref transition, exception);
		transition.Dispose();
#else
		AndroidEnvironment.RaiseThrowable(global::Java.Lang.Throwable.FromException(exception));
#endif
	}

	/// <summary>A callback's argument, which Java frees.</summary>
	public static Result In(nint handle) => new(handle, JniHandleOwnership.DoNotTransfer);

	/// <summary>A callback's result.</summary>
	public static nint Out(Arg value) => value.ToLocal();

	/// <summary>Lets one Java value be read as another C# type.</summary>
	public static Result Pass(Arg value) => new(value.ToLocal());

	public static void CopyBack(Array? array, nint handle)
	{
		if (array is not null) JNIEnv.CopyArray(array, ElementType(array.GetType()), handle);
	}

	/// <summary>The element type as Java has it, which is never unsigned.</summary>
	public static Type ElementType(Type arrayType)
	{
		var element = arrayType.GetElementType()!;
		if (element == typeof(uint)) return typeof(int);
		if (element == typeof(ulong)) return typeof(long);
		return element == typeof(ushort) ? typeof(short) : element;
	}

	/// <summary>Whether Java wrote the object's class, rather than C#.</summary>
	public static bool IsJavaObject(IJavaPeerable peer) => peer.JniPeerMembers.ManagedPeerType == peer.GetType();

	[return: NotNullIfNotNull(nameof(text))]
	public static global::Java.Lang.ICharSequence? ToCharSequence(string? text) => Pass(new(text)).Peer<global::Java.Lang.ICharSequence>();

	[return: NotNullIfNotNull(nameof(texts))]
	public static global::Java.Lang.ICharSequence[]? ToCharSequence(string[]? texts) => texts is null ? null : Array.ConvertAll(texts, text => ToCharSequence(text));

	[return: NotNullIfNotNull(nameof(text))]
	public static string? FromCharSequence(global::Java.Lang.ICharSequence? text) => text is null ? null : text.ToString() ?? "";

	[return: NotNullIfNotNull(nameof(texts))]
	public static string[]? FromCharSequence(global::Java.Lang.ICharSequence[]? texts) => texts is null ? null : Array.ConvertAll(texts, text => FromCharSequence(text));
}
