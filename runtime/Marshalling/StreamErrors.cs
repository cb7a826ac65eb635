using System.IO;

namespace Jarbind.Desktop;

/// <summary>Gives each side the <c>IOException</c> that it catches.</summary>
static class StreamErrors
{
    public static T ForJava<T>(Func<T> operation)
    {
        try
        {
            return operation();
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            throw new Java.IO.IOException(e.Message, Java.Lang.Throwable.FromException(e));
        }
    }

    public static void ForJava(Action operation) => ForJava(() =>
    {
        operation();
        return default(Nothing);
    });

    public static T CallJava<T>(JniType type, IJavaPeerable stream, string method, ReadOnlySpan<JniArgumentValue> arguments = default) where T : unmanaged
    {
        try
        {
            return type.Call<T>(stream, method, arguments);
        }
        catch (Java.IO.IOException e)
        {
            throw new IOException(e.Message, e);
        }
    }
}
