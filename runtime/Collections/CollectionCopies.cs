using System.Collections;

namespace Jarbind.Desktop;

/// <summary>Passes C# collections to Java: a view as the collection behind it, and any other as a copy.</summary>
static class CollectionCopies
{
    public static nint ToList(IEnumerable? items) => Pass(items, Jdk.List, Jdk.ArrayList);
    public static nint ToSet(IEnumerable? items) => Pass(items, Jdk.Set, Jdk.HashSet);
    public static nint ToCollection(IEnumerable? items) => Pass(items, Jdk.Collection, Jdk.ArrayList);
    public static nint ToMap(IEnumerable? items) => Pass(items, Jdk.Map, Jdk.HashMap);

    /// <summary>Zero if this is no list, set, dictionary or other collection.</summary>
    public static nint TryCopy(IEnumerable items)
    {
        if (items is IDictionary) return ToMap(items);
        if (items is IList) return ToList(items);
        var interfaces = items.GetType().GetInterfaces().Where(face => face.IsGenericType).Select(face => face.GetGenericTypeDefinition()).ToList();
        return interfaces.Contains(typeof(IDictionary<,>)) ? ToMap(items)
            : interfaces.Contains(typeof(ISet<>)) ? ToSet(items)
            : items is ICollection || interfaces.Contains(typeof(ICollection<>)) ? ToList(items)
            : 0;
    }

    static nint Pass(IEnumerable? items, JniType required, JniType copyClass)
    {
        if (items == null) return 0;
        if (items is IJavaObject peer and (JavaList or JavaSet or JavaCollection or JavaDictionary) && required.IsInstance(peer.Handle)) return JNIEnv.ToLocalJniHandle(peer);
        using var copy = new LocalRef(copyClass.New("()V"));
        if (required == Jdk.Map) PutAll(copy, items);
        else AddAll(copy, items);
        return JNIEnv.NewLocalRef(copy);
    }

    static void AddAll(nint collection, IEnumerable items)
    {
        foreach (var item in items)
        {
            using var element = new LocalRef(JavaConvert.ToJava(item));
            Jdk.Collection.Call<bool>(collection, "add.(Ljava/lang/Object;)Z", [new(element)]);
        }
    }

    static void PutAll(nint map, IEnumerable entries)
    {
        if (entries is IDictionary dictionary)
        {
            foreach (DictionaryEntry entry in dictionary) Put(map, entry.Key, entry.Value);
            return;
        }
        foreach (var pair in entries) Put(map, pair.GetType().GetProperty("Key")!.GetValue(pair), pair.GetType().GetProperty("Value")!.GetValue(pair));
    }

    static void Put(nint map, object? key, object? value)
    {
        using var javaKey = new LocalRef(JavaConvert.ToJava(key));
        using var javaValue = new LocalRef(JavaConvert.ToJava(value));
        JNIEnv.DeleteLocalRef(Jdk.Map.Call<nint>(map, "put.(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;", [new(javaKey), new(javaValue)]));
    }
}
