namespace Java.Interop;

/// <summary>Shows a Java throwable to code that knows only <see cref="Exception"/>.</summary>
public abstract class JavaException : Exception
{
    const int DeepestCause = 32;

    // The throwables whose causes are being converted, since causes can form a loop.
    [ThreadStatic] static List<nint>? converting;

    private protected JavaException(nint throwable) : base(null, CauseOf(throwable)) { }

    private protected JavaException(Java.Lang.Throwable? cause) : base(null, cause == null ? null : Java.Lang.Throwable.ToException(cause)) { }

    Java.Lang.Throwable Self => (Java.Lang.Throwable)this;

    public override string Message
    {
        get
        {
            if (Self.Handle == 0 || Self.Message is not { } message) return base.Message;
            return LoadErrors.WayOut(Self) is { } wayOut ? $"{message} {wayOut}" : message;
        }
    }

    /// <summary>What Java's <c>printStackTrace</c> writes.</summary>
    public string? JavaStackTrace
    {
        get
        {
            if (Self.Handle == 0) return null;
            using var text = new LocalRef(Jdk.StringWriter.New("()V"));
            using var writer = new LocalRef(Jdk.PrintWriter.New("(Ljava/io/Writer;)V", [new(text)]));
            Jdk.Throwable.Call<Nothing>(Self, "printStackTrace.(Ljava/io/PrintWriter;)V", [new(writer)]);
            return Jdk.ToString(text);
        }
    }

    static Exception? CauseOf(nint throwable)
    {
        var chain = converting ??= [];
        if (throwable == 0 || chain.Count == DeepestCause) return null;
        chain.Add(throwable);
        try
        {
            using var cause = new LocalRef(Jdk.Throwable.Call<nint>(throwable, "getCause.()Ljava/lang/Throwable;"));
            return chain.Exists(earlier => JNIEnv.IsSameObject(earlier, cause)) ? null : ExceptionBridge.ToException(cause);
        }
        finally
        {
            chain.RemoveAt(chain.Count - 1);
        }
    }
}
