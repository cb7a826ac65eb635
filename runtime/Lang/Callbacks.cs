using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>What the hand-written bindings of <c>Object</c> and <c>Throwable</c> share.</summary>
static class Callbacks
{
    [UnmanagedFunctionPointer(CallingConvention.Winapi)] public delegate void ToVoid(nint env, nint self);
    [UnmanagedFunctionPointer(CallingConvention.Winapi)] public delegate int ToInt(nint env, nint self);
    [UnmanagedFunctionPointer(CallingConvention.Winapi)] public delegate nint ToObject(nint env, nint self);
    [UnmanagedFunctionPointer(CallingConvention.Winapi)] public delegate void ObjectToVoid(nint env, nint self, nint argument);
    [UnmanagedFunctionPointer(CallingConvention.Winapi)] public delegate sbyte ObjectToBoolean(nint env, nint self, nint argument);
    [UnmanagedFunctionPointer(CallingConvention.Winapi)] public delegate nint ObjectToObject(nint env, nint self, nint argument);

    public static TResult Run<T, TResult>(nint env, nint self, nint argument, Func<T, nint, TResult> body)
        where T : class, IJavaObject where TResult : struct
    {
        Env.Enter(env);
        try
        {
            return body(Argument<T>(self)!, argument);
        }
        catch (Exception e)
        {
            ExceptionBridge.Raise(e);
            return default;
        }
    }

    public static void Run<T>(nint env, nint self, nint argument, Action<T, nint> body) where T : class, IJavaObject =>
        Run(env, self, argument, (T target, nint value) =>
        {
            body(target, value);
            return default(Nothing);
        });

    public static T? Argument<T>(nint handle) where T : class, IJavaObject => Java.Lang.Object.GetObject<T>(handle, JniHandleOwnership.DoNotTransfer);
    public static T? Result<T>(JniObjectReference result) where T : class, IJavaObject => Java.Lang.Object.GetObject<T>(result.Handle, JniHandleOwnership.TransferLocalRef);
    public static T[] Results<T>(JniObjectReference result) => (T[])JNIEnv.GetArray(result.Handle, JniHandleOwnership.TransferLocalRef, typeof(T))!;
    public static string? Text(JniObjectReference result) => JNIEnv.GetString(result.Handle, JniHandleOwnership.TransferLocalRef);
}
