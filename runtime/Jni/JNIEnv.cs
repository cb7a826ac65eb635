using System.Runtime.CompilerServices;

namespace Android.Runtime;

/// <summary>JNI for bindings and hand-written code. A pending Java exception is thrown as a C# one.</summary>
public static unsafe partial class JNIEnv
{
    /// <summary>This thread's <c>JNIEnv*</c>.</summary>
    public static nint Handle => Env.Current.Pointer;

    static nint Valid(nint handle, [CallerArgumentExpression(nameof(handle))] string? name = null) =>
        handle != 0 ? handle : throw new ArgumentException("The handle is zero: the object is null or disposed, or the id was never looked up.", name);

    /// <summary>Does nothing: on the desktop, callbacks never wait for a collection.</summary>
    public static void WaitForBridgeProcessing() { }

    /// <summary>Returns a global reference.</summary>
    public static nint FindClass(string classname) => new JniType(classname.Replace('.', '/')).Handle;

    /// <summary>Returns a global reference.</summary>
    public static nint FindClass(Type type) => NewGlobalRef(TypeMap.ClassOf(type).Handle);

    public static nint FindClass(string className, ref nint cachedJniClassHandle) =>
        cachedJniClassHandle != 0 ? cachedJniClassHandle : cachedJniClassHandle = FindClass(className);

    public static string GetJniName(Type type) => Descriptors.ClassName(Descriptors.Of(type));
    public static string GetClassNameFromInstance(nint jobject) => Jdk.ClassNameOf(Valid(jobject));
    public static nint GetObjectClass(nint jobject) => Env.Current.GetObjectClass(Valid(jobject));
    public static nint GetSuperclass(nint jclass) => Env.Current.GetSuperclass(Valid(jclass));
    public static bool IsInstanceOf(nint obj, nint clazz) => Env.Current.IsInstanceOf(obj, Valid(clazz));
    public static bool IsAssignableFrom(nint clazz1, nint clazz2) => Env.Current.IsAssignableFrom(Valid(clazz1), Valid(clazz2));
    public static bool IsSameObject(nint ref1, nint ref2) => Env.Current.IsSameObject(ref1, ref2);

    public static nint GetMethodID(nint kls, string name, string signature) => Env.Current.GetMemberId(MemberKind.Method, Valid(kls), name, signature);
    public static nint GetStaticMethodID(nint jclass, string name, string sig) => Env.Current.GetMemberId(MemberKind.StaticMethod, Valid(jclass), name, sig);
    public static nint GetFieldID(nint jclass, string name, string sig) => Env.Current.GetMemberId(MemberKind.Field, Valid(jclass), name, sig);
    public static nint GetStaticFieldID(nint jclass, string name, string sig) => Env.Current.GetMemberId(MemberKind.StaticField, Valid(jclass), name, sig);

    public static nint AllocObject(nint jclass) => Env.Current.AllocObject(Valid(jclass));
    public static nint NewObject(nint jclass, nint jmethod, JValue* parms) => Env.Current.NewObject(Valid(jclass), Valid(jmethod), parms);

    public static nint NewObject(nint jclass, nint jmethod, params JValue[] parms)
    {
        fixed (JValue* first = parms) return NewObject(jclass, jmethod, first);
    }

    public static nint CreateInstance(nint jniClass, string signature, params JValue[] constructorParameters) =>
        NewObject(jniClass, GetMethodID(jniClass, "<init>", signature), constructorParameters);

    public static nint CreateInstance(string jniClassName, string signature, params JValue[] constructorParameters) =>
        CreateInstance(TypeMap.ClassNamed(jniClassName).Handle, signature, constructorParameters);

    /// <summary>Only allocates. Call <c>SetHandle</c>, and then <see cref="FinishCreateInstance"/>.</summary>
    public static nint StartCreateInstance(Type type, string jniCtorSignature, params JValue[] constructorParameters) =>
        AllocObject(TypeMap.ClassOf(type).Handle);

    public static nint StartCreateInstance(string jniClassName, string jniCtorSignature, params JValue[] constructorParameters) =>
        AllocObject(TypeMap.ClassNamed(jniClassName).Handle);

    public static void FinishCreateInstance(nint instance, string jniCtorSignature, params JValue[] constructorParameters)
    {
        using var type = new LocalRef(GetObjectClass(instance));
        if (PeerTable.Find(instance, typeof(object)) is { } owner) Peer.Of(owner)?.MarkConstructed();
        CallNonvirtualVoidMethod(instance, type, GetMethodID(type, "<init>", jniCtorSignature), constructorParameters);
    }

    public static nint NewLocalRef(nint jobject) => Env.Current.NewLocalRef(jobject);
    public static nint NewGlobalRef(nint jobject) => Env.Current.NewGlobalRef(jobject);
    public static void DeleteLocalRef(nint jobject) => Env.Current.DeleteLocalRef(jobject);
    public static void DeleteGlobalRef(nint jobject) => Env.Current.DeleteGlobalRef(jobject);
    public static void PushLocalFrame(int capacity) => Env.Current.PushLocalFrame(capacity);
    public static nint PopLocalFrame(nint result) => Env.Current.PopLocalFrame(result);

    /// <summary>The peer's own global reference, which the caller must not delete.</summary>
    public static nint ToJniHandle(IJavaObject? value) => value == null ? 0 : value.Handle;

    public static nint ToLocalJniHandle(IJavaObject? value)
    {
        var local = NewLocalRef(ToJniHandle(value));
        GC.KeepAlive(value);
        return local;
    }

    public static nint NewString(string? text) => Env.Current.NewString(text);

    /// <summary>An object that is no string gives its <c>toString()</c>.</summary>
    public static string? GetString(nint value, JniHandleOwnership transfer)
    {
        if (value == 0) return null;
        var env = Env.Current;
        try
        {
            return Jdk.String.IsInstance(value) ? env.GetString(value) : Jdk.ToString(value);
        }
        finally
        {
            env.Release(value, transfer);
        }
    }

    public static nint NewArray<T>(T[]? array) => JavaArrays.ToJava(array, typeof(T));
    public static nint NewArray(Array? value, Type? elementType = null) => value == null ? 0 : JavaArrays.ToJava(value, elementType ?? value.GetType().GetElementType()!);
    public static nint NewObjectArray(int length, nint elementClass, nint initialElement = 0) => Env.Current.NewObjectArray(length, Valid(elementClass), initialElement);
    public static int GetArrayLength(nint array_ptr) => array_ptr == 0 ? 0 : Env.Current.GetArrayLength(array_ptr);
    public static nint GetObjectArrayElement(nint array, int index) => Env.Current.GetObjectArrayElement(Valid(array), index);
    public static void SetObjectArrayElement(nint array, int index, nint value) => Env.Current.SetObjectArrayElement(Valid(array), index, value);

    public static T[]? GetArray<T>(nint array_ptr) => (T[]?)GetArray(array_ptr, JniHandleOwnership.DoNotTransfer, typeof(T));

    public static Array? GetArray(nint array_ptr, JniHandleOwnership transfer, Type? element_type = null)
    {
        try
        {
            return JavaArrays.FromJava(array_ptr, element_type ?? typeof(Java.Lang.Object));
        }
        finally
        {
            Env.Current.Release(array_ptr, transfer);
        }
    }

    public static void CopyArray<T>(nint src, T[] dest) => CopyArray(src, dest, typeof(T));
    public static void CopyArray<T>(T[] src, nint dest) => CopyArray(src, typeof(T), dest);
    public static void CopyArray(nint src, Array dest, Type? elementType = null) => JavaArrays.CopyFromJava(src, dest ?? throw new ArgumentNullException(nameof(dest)));
    public static void CopyArray(Array source, Type elementType, nint dest) => JavaArrays.CopyToJava(source ?? throw new ArgumentNullException(nameof(source)), dest);

    public static nint NewDirectByteBuffer(nint address, long capacity) => Env.Current.NewDirectByteBuffer(Valid(address), capacity);
    public static nint GetDirectBufferAddress(nint buf) => Env.Current.GetDirectBufferAddress(Valid(buf));
    public static long GetDirectBufferCapacity(nint buf) => Env.Current.GetDirectBufferCapacity(Valid(buf));
}
