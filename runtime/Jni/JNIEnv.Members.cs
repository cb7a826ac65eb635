namespace Android.Runtime;

// Calls and fields by JNI id, for hand-written code.
public static unsafe partial class JNIEnv
{
    static T Virtual<T>(nint jobject, nint jmethod, ReadOnlySpan<JValue> parms) where T : unmanaged
    {
        fixed (JValue* first = parms) return Virtual<T>(jobject, jmethod, first);
    }

    static T Nonvirtual<T>(nint jobject, nint jclass, nint jmethod, ReadOnlySpan<JValue> parms) where T : unmanaged
    {
        fixed (JValue* first = parms) return Nonvirtual<T>(jobject, jclass, jmethod, first);
    }

    static T Static<T>(nint jclass, nint jmethod, ReadOnlySpan<JValue> parms) where T : unmanaged
    {
        fixed (JValue* first = parms) return Static<T>(jclass, jmethod, first);
    }

    static T Virtual<T>(nint jobject, nint jmethod, JValue* parms) where T : unmanaged =>
        Env.Current.CallVirtual<T>(Valid(jobject), Valid(jmethod), parms);

    static T Nonvirtual<T>(nint jobject, nint jclass, nint jmethod, JValue* parms) where T : unmanaged =>
        Env.Current.CallNonvirtual<T>(Valid(jobject), Valid(jclass), Valid(jmethod), parms);

    static T Static<T>(nint jclass, nint jmethod, JValue* parms) where T : unmanaged =>
        Env.Current.CallStatic<T>(Valid(jclass), Valid(jmethod), parms);

    public static void CallVoidMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<Nothing>(jobject, jmethod, parms);
    public static void CallVoidMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<Nothing>(jobject, jmethod, parms);
    public static nint CallObjectMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<nint>(jobject, jmethod, parms);
    public static nint CallObjectMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<nint>(jobject, jmethod, parms);
    public static bool CallBooleanMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<bool>(jobject, jmethod, parms);
    public static bool CallBooleanMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<bool>(jobject, jmethod, parms);
    public static sbyte CallByteMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<sbyte>(jobject, jmethod, parms);
    public static sbyte CallByteMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<sbyte>(jobject, jmethod, parms);
    public static char CallCharMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<char>(jobject, jmethod, parms);
    public static char CallCharMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<char>(jobject, jmethod, parms);
    public static short CallShortMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<short>(jobject, jmethod, parms);
    public static short CallShortMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<short>(jobject, jmethod, parms);
    public static int CallIntMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<int>(jobject, jmethod, parms);
    public static int CallIntMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<int>(jobject, jmethod, parms);
    public static long CallLongMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<long>(jobject, jmethod, parms);
    public static long CallLongMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<long>(jobject, jmethod, parms);
    public static float CallFloatMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<float>(jobject, jmethod, parms);
    public static float CallFloatMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<float>(jobject, jmethod, parms);
    public static double CallDoubleMethod(nint jobject, nint jmethod, params JValue[] parms) => Virtual<double>(jobject, jmethod, parms);
    public static double CallDoubleMethod(nint jobject, nint jmethod, JValue* parms) => Virtual<double>(jobject, jmethod, parms);

    public static void CallNonvirtualVoidMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<Nothing>(jobject, jclass, jmethod, parms);
    public static void CallNonvirtualVoidMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<Nothing>(jobject, jclass, jmethod, parms);
    public static nint CallNonvirtualObjectMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<nint>(jobject, jclass, jmethod, parms);
    public static nint CallNonvirtualObjectMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<nint>(jobject, jclass, jmethod, parms);
    public static bool CallNonvirtualBooleanMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<bool>(jobject, jclass, jmethod, parms);
    public static bool CallNonvirtualBooleanMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<bool>(jobject, jclass, jmethod, parms);
    public static sbyte CallNonvirtualByteMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<sbyte>(jobject, jclass, jmethod, parms);
    public static sbyte CallNonvirtualByteMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<sbyte>(jobject, jclass, jmethod, parms);
    public static char CallNonvirtualCharMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<char>(jobject, jclass, jmethod, parms);
    public static char CallNonvirtualCharMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<char>(jobject, jclass, jmethod, parms);
    public static short CallNonvirtualShortMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<short>(jobject, jclass, jmethod, parms);
    public static short CallNonvirtualShortMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<short>(jobject, jclass, jmethod, parms);
    public static int CallNonvirtualIntMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<int>(jobject, jclass, jmethod, parms);
    public static int CallNonvirtualIntMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<int>(jobject, jclass, jmethod, parms);
    public static long CallNonvirtualLongMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<long>(jobject, jclass, jmethod, parms);
    public static long CallNonvirtualLongMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<long>(jobject, jclass, jmethod, parms);
    public static float CallNonvirtualFloatMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<float>(jobject, jclass, jmethod, parms);
    public static float CallNonvirtualFloatMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<float>(jobject, jclass, jmethod, parms);
    public static double CallNonvirtualDoubleMethod(nint jobject, nint jclass, nint jmethod, params JValue[] parms) => Nonvirtual<double>(jobject, jclass, jmethod, parms);
    public static double CallNonvirtualDoubleMethod(nint jobject, nint jclass, nint jmethod, JValue* parms) => Nonvirtual<double>(jobject, jclass, jmethod, parms);

    public static void CallStaticVoidMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<Nothing>(jclass, jmethod, parms);
    public static void CallStaticVoidMethod(nint jclass, nint jmethod, JValue* parms) => Static<Nothing>(jclass, jmethod, parms);
    public static nint CallStaticObjectMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<nint>(jclass, jmethod, parms);
    public static nint CallStaticObjectMethod(nint jclass, nint jmethod, JValue* parms) => Static<nint>(jclass, jmethod, parms);
    public static bool CallStaticBooleanMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<bool>(jclass, jmethod, parms);
    public static bool CallStaticBooleanMethod(nint jclass, nint jmethod, JValue* parms) => Static<bool>(jclass, jmethod, parms);
    public static sbyte CallStaticByteMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<sbyte>(jclass, jmethod, parms);
    public static sbyte CallStaticByteMethod(nint jclass, nint jmethod, JValue* parms) => Static<sbyte>(jclass, jmethod, parms);
    public static char CallStaticCharMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<char>(jclass, jmethod, parms);
    public static char CallStaticCharMethod(nint jclass, nint jmethod, JValue* parms) => Static<char>(jclass, jmethod, parms);
    public static short CallStaticShortMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<short>(jclass, jmethod, parms);
    public static short CallStaticShortMethod(nint jclass, nint jmethod, JValue* parms) => Static<short>(jclass, jmethod, parms);
    public static int CallStaticIntMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<int>(jclass, jmethod, parms);
    public static int CallStaticIntMethod(nint jclass, nint jmethod, JValue* parms) => Static<int>(jclass, jmethod, parms);
    public static long CallStaticLongMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<long>(jclass, jmethod, parms);
    public static long CallStaticLongMethod(nint jclass, nint jmethod, JValue* parms) => Static<long>(jclass, jmethod, parms);
    public static float CallStaticFloatMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<float>(jclass, jmethod, parms);
    public static float CallStaticFloatMethod(nint jclass, nint jmethod, JValue* parms) => Static<float>(jclass, jmethod, parms);
    public static double CallStaticDoubleMethod(nint jclass, nint jmethod, params JValue[] parms) => Static<double>(jclass, jmethod, parms);
    public static double CallStaticDoubleMethod(nint jclass, nint jmethod, JValue* parms) => Static<double>(jclass, jmethod, parms);

    public static nint GetObjectField(nint jobject, nint jfieldID) => Env.Current.GetField<nint>(Valid(jobject), Valid(jfieldID));
    public static bool GetBooleanField(nint jobject, nint jfieldID) => Env.Current.GetField<bool>(Valid(jobject), Valid(jfieldID));
    public static sbyte GetByteField(nint jobject, nint jfieldID) => Env.Current.GetField<sbyte>(Valid(jobject), Valid(jfieldID));
    public static char GetCharField(nint jobject, nint jfieldID) => Env.Current.GetField<char>(Valid(jobject), Valid(jfieldID));
    public static short GetShortField(nint jobject, nint jfieldID) => Env.Current.GetField<short>(Valid(jobject), Valid(jfieldID));
    public static int GetIntField(nint jobject, nint jfieldID) => Env.Current.GetField<int>(Valid(jobject), Valid(jfieldID));
    public static long GetLongField(nint jobject, nint jfieldID) => Env.Current.GetField<long>(Valid(jobject), Valid(jfieldID));
    public static float GetFloatField(nint jobject, nint jfieldID) => Env.Current.GetField<float>(Valid(jobject), Valid(jfieldID));
    public static double GetDoubleField(nint jobject, nint jfieldID) => Env.Current.GetField<double>(Valid(jobject), Valid(jfieldID));

    public static void SetField(nint jobject, nint jfieldID, nint val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, bool val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, sbyte val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, char val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, short val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, int val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, long val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, float val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);
    public static void SetField(nint jobject, nint jfieldID, double val) => Env.Current.SetField(Valid(jobject), Valid(jfieldID), val);

    public static nint GetStaticObjectField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<nint>(Valid(jclass), Valid(jfieldID));
    public static bool GetStaticBooleanField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<bool>(Valid(jclass), Valid(jfieldID));
    public static sbyte GetStaticByteField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<sbyte>(Valid(jclass), Valid(jfieldID));
    public static char GetStaticCharField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<char>(Valid(jclass), Valid(jfieldID));
    public static short GetStaticShortField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<short>(Valid(jclass), Valid(jfieldID));
    public static int GetStaticIntField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<int>(Valid(jclass), Valid(jfieldID));
    public static long GetStaticLongField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<long>(Valid(jclass), Valid(jfieldID));
    public static float GetStaticFloatField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<float>(Valid(jclass), Valid(jfieldID));
    public static double GetStaticDoubleField(nint jclass, nint jfieldID) => Env.Current.GetStaticField<double>(Valid(jclass), Valid(jfieldID));

    public static void SetStaticField(nint jclass, nint jfieldID, nint val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, bool val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, sbyte val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, char val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, short val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, int val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, long val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, float val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
    public static void SetStaticField(nint jclass, nint jfieldID, double val) => Env.Current.SetStaticField(Valid(jclass), Valid(jfieldID), val);
}
