// What Mono.Android adds by hand to the bound JDK types.
namespace Java.Lang;

public partial class Class
{
    /// <summary>The Java class of a bound type or of a C# subclass.</summary>
    public static Class FromType(Type type) => GetObject<Class>(TypeMap.ClassOf(type).Handle, JniHandleOwnership.DoNotTransfer)!;

    /// <summary>Searches the class path. Java's method asks its caller's loader, and with no Java caller would find only the JDK.</summary>
    [Register("forName", "(Ljava/lang/String;)Ljava/lang/Class;", "")]
    public static Class ForName(string className) => ForName(className, true, ClassLoader.SystemClassLoader)!;
}

/// <summary>A <c>java.lang.Runnable</c> that calls a delegate.</summary>
[Register("mono/java/lang/Runnable")]
public sealed class Runnable(Action handler) : Object, IRunnable
{
    public void Run() => handler();
}

public partial class Boolean { public static explicit operator bool(Boolean value) => JavaConvert.FromPeer<bool>(value); }
public partial class Byte { public static explicit operator sbyte(Byte value) => JavaConvert.FromPeer<sbyte>(value); }
public partial class Character { public static explicit operator char(Character value) => JavaConvert.FromPeer<char>(value); }
public partial class Short { public static explicit operator short(Short value) => JavaConvert.FromPeer<short>(value); }
public partial class Integer { public static explicit operator int(Integer value) => JavaConvert.FromPeer<int>(value); }
public partial class Long { public static explicit operator long(Long value) => JavaConvert.FromPeer<long>(value); }
public partial class Float { public static explicit operator float(Float value) => JavaConvert.FromPeer<float>(value); }
public partial class Double { public static explicit operator double(Double value) => JavaConvert.FromPeer<double>(value); }
