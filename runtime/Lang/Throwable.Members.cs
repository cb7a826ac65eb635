namespace Java.Lang;

// The methods of java.lang.Throwable.
public unsafe partial class Throwable
{
    public Class Class
    {
        [Register("getClass", "()Ljava/lang/Class;", "")]
        get => Callbacks.Result<Class>(Members.InstanceMethods.InvokeAbstractObjectMethod("getClass.()Ljava/lang/Class;", this, null))!;
    }

    public virtual Throwable? Cause
    {
        [Register("getCause", "()Ljava/lang/Throwable;", "GetGetCauseHandler")]
        get => Callbacks.Result<Throwable>(Call("getCause.()Ljava/lang/Throwable;"));
    }

    public virtual string? LocalizedMessage
    {
        [Register("getLocalizedMessage", "()Ljava/lang/String;", "GetGetLocalizedMessageHandler")]
        get => Callbacks.Text(Call("getLocalizedMessage.()Ljava/lang/String;"));
    }

    public new virtual string? Message
    {
        [Register("getMessage", "()Ljava/lang/String;", "GetGetMessageHandler")]
        get => Callbacks.Text(Call("getMessage.()Ljava/lang/String;"));
    }

    [Register("addSuppressed", "(Ljava/lang/Throwable;)V", "")]
    public void AddSuppressed(Throwable exception) => CallVoid("addSuppressed.(Ljava/lang/Throwable;)V", exception);

    [Register("getSuppressed", "()[Ljava/lang/Throwable;", "")]
    public Throwable[] GetSuppressed() => Callbacks.Results<Throwable>(Call("getSuppressed.()[Ljava/lang/Throwable;"));

    [Register("fillInStackTrace", "()Ljava/lang/Throwable;", "GetFillInStackTraceHandler")]
    public virtual Throwable FillInStackTrace() => Callbacks.Result<Throwable>(Call("fillInStackTrace.()Ljava/lang/Throwable;"))!;

    [Register("getStackTrace", "()[Ljava/lang/StackTraceElement;", "GetGetStackTraceHandler")]
    public virtual StackTraceElement[] GetStackTrace() => Callbacks.Results<StackTraceElement>(Call("getStackTrace.()[Ljava/lang/StackTraceElement;"));

    [Register("setStackTrace", "([Ljava/lang/StackTraceElement;)V", "GetSetStackTrace_arrayLjava_lang_StackTraceElement_Handler")]
    public virtual void SetStackTrace(StackTraceElement[] stackTrace) => CallVoid("setStackTrace.([Ljava/lang/StackTraceElement;)V", stackTrace);

    [Register("initCause", "(Ljava/lang/Throwable;)Ljava/lang/Throwable;", "GetInitCause_Ljava_lang_Throwable_Handler")]
    public virtual Throwable InitCause(Throwable? cause) => Callbacks.Result<Throwable>(Call("initCause.(Ljava/lang/Throwable;)Ljava/lang/Throwable;", cause))!;

    [Register("printStackTrace", "()V", "GetPrintStackTraceHandler")]
    public virtual void PrintStackTrace() => CallVoid("printStackTrace.()V");

    [Register("printStackTrace", "(Ljava/io/PrintStream;)V", "GetPrintStackTrace_Ljava_io_PrintStream_Handler")]
    public virtual void PrintStackTrace(Java.IO.PrintStream s) => CallVoid("printStackTrace.(Ljava/io/PrintStream;)V", s);

    [Register("printStackTrace", "(Ljava/io/PrintWriter;)V", "GetPrintStackTrace_Ljava_io_PrintWriter_Handler")]
    public virtual void PrintStackTrace(Java.IO.PrintWriter s) => CallVoid("printStackTrace.(Ljava/io/PrintWriter;)V", s);

    JniObjectReference Call(string member, object? argument = null)
    {
        using var local = new LocalRef(JavaConvert.ToJava(argument));
        var value = new JniArgumentValue(local);
        return Members.InstanceMethods.InvokeVirtualObjectMethod(member, this, &value);
    }

    void CallVoid(string member, object? argument = null)
    {
        using var local = new LocalRef(JavaConvert.ToJava(argument));
        var value = new JniArgumentValue(local);
        Members.InstanceMethods.InvokeVirtualVoidMethod(member, this, &value);
    }

    static Delegate? cb_getCause;
    static Delegate GetGetCauseHandler() => cb_getCause ??= new Callbacks.ToObject(n_GetCause);
    static nint n_GetCause(nint env, nint self) =>
        Callbacks.Run(env, self, 0, static (Throwable target, nint _) => JNIEnv.ToLocalJniHandle(target.Cause));

    static Delegate? cb_getLocalizedMessage;
    static Delegate GetGetLocalizedMessageHandler() => cb_getLocalizedMessage ??= new Callbacks.ToObject(n_GetLocalizedMessage);
    static nint n_GetLocalizedMessage(nint env, nint self) =>
        Callbacks.Run(env, self, 0, static (Throwable target, nint _) => JNIEnv.NewString(target.LocalizedMessage));

    static Delegate? cb_getMessage;
    static Delegate GetGetMessageHandler() => cb_getMessage ??= new Callbacks.ToObject(n_GetMessage);
    static nint n_GetMessage(nint env, nint self) =>
        Callbacks.Run(env, self, 0, static (Throwable target, nint _) => JNIEnv.NewString(target.Message));

    static Delegate? cb_fillInStackTrace;
    static Delegate GetFillInStackTraceHandler() => cb_fillInStackTrace ??= new Callbacks.ToObject(n_FillInStackTrace);
    static nint n_FillInStackTrace(nint env, nint self) =>
        Callbacks.Run(env, self, 0, static (Throwable target, nint _) => JNIEnv.ToLocalJniHandle(target.FillInStackTrace()));

    static Delegate? cb_getStackTrace;
    static Delegate GetGetStackTraceHandler() => cb_getStackTrace ??= new Callbacks.ToObject(n_GetStackTrace);
    static nint n_GetStackTrace(nint env, nint self) =>
        Callbacks.Run(env, self, 0, static (Throwable target, nint _) => JNIEnv.NewArray(target.GetStackTrace()));

    static Delegate? cb_setStackTrace_arrayLjava_lang_StackTraceElement_;
    static Delegate GetSetStackTrace_arrayLjava_lang_StackTraceElement_Handler() => cb_setStackTrace_arrayLjava_lang_StackTraceElement_ ??= new Callbacks.ObjectToVoid(n_SetStackTrace_arrayLjava_lang_StackTraceElement_);
    static void n_SetStackTrace_arrayLjava_lang_StackTraceElement_(nint env, nint self, nint argument) =>
        Callbacks.Run(env, self, argument, static (Throwable target, nint value) => target.SetStackTrace(JNIEnv.GetArray<StackTraceElement>(value)!));

    static Delegate? cb_initCause_Ljava_lang_Throwable_;
    static Delegate GetInitCause_Ljava_lang_Throwable_Handler() => cb_initCause_Ljava_lang_Throwable_ ??= new Callbacks.ObjectToObject(n_InitCause_Ljava_lang_Throwable_);
    static nint n_InitCause_Ljava_lang_Throwable_(nint env, nint self, nint argument) =>
        Callbacks.Run(env, self, argument, static (Throwable target, nint value) => JNIEnv.ToLocalJniHandle(target.InitCause(Callbacks.Argument<Throwable>(value))));

    static Delegate? cb_printStackTrace;
    static Delegate GetPrintStackTraceHandler() => cb_printStackTrace ??= new Callbacks.ToVoid(n_PrintStackTrace);
    static void n_PrintStackTrace(nint env, nint self) =>
        Callbacks.Run(env, self, 0, static (Throwable target, nint _) => target.PrintStackTrace());

    static Delegate? cb_printStackTrace_Ljava_io_PrintStream_;
    static Delegate GetPrintStackTrace_Ljava_io_PrintStream_Handler() => cb_printStackTrace_Ljava_io_PrintStream_ ??= new Callbacks.ObjectToVoid(n_PrintStackTrace_Ljava_io_PrintStream_);
    static void n_PrintStackTrace_Ljava_io_PrintStream_(nint env, nint self, nint argument) =>
        Callbacks.Run(env, self, argument, static (Throwable target, nint value) => target.PrintStackTrace(Callbacks.Argument<Java.IO.PrintStream>(value)!));

    static Delegate? cb_printStackTrace_Ljava_io_PrintWriter_;
    static Delegate GetPrintStackTrace_Ljava_io_PrintWriter_Handler() => cb_printStackTrace_Ljava_io_PrintWriter_ ??= new Callbacks.ObjectToVoid(n_PrintStackTrace_Ljava_io_PrintWriter_);
    static void n_PrintStackTrace_Ljava_io_PrintWriter_(nint env, nint self, nint argument) =>
        Callbacks.Run(env, self, argument, static (Throwable target, nint value) => target.PrintStackTrace(Callbacks.Argument<Java.IO.PrintWriter>(value)!));
}
