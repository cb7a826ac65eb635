using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Android.Runtime;

/// <summary>A live view of a Java <c>Map</c>.</summary>
[Register("java/util/HashMap", DoNotGenerateAcw = true)]
public class JavaDictionary : Java.Lang.Object, IDictionary
{
    static readonly JniPeerMembers Members = new XAPeerMembers("java/util/HashMap", typeof(JavaDictionary));

    public JavaDictionary(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    [Register(".ctor", "()V", "")]
    public JavaDictionary() : base(0, JniHandleOwnership.DoNotTransfer) => Peer.Construct(this, Members, "()V");

    public JavaDictionary(IDictionary items) : this()
    {
        foreach (DictionaryEntry entry in items) this[entry.Key] = entry.Value;
    }

    public static IDictionary? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaDictionary>(handle, transfer);
    public static nint ToLocalJniHandle(IDictionary? dictionary) => CollectionCopies.ToMap(dictionary);

    public override JniPeerMembers JniPeerMembers => Members;
    protected override Type ThresholdType => typeof(JavaDictionary);

    public int Count => CollectionCalls.Call<int>(Jdk.Map, this, "size.()I");
    public bool IsFixedSize => false;
    public bool IsReadOnly => false;
    public bool IsSynchronized => false;
    public object SyncRoot => this;
    public ICollection Keys => KeysAs<JavaSet>();
    public ICollection Values => ValuesAs<JavaCollection>();

    public object? this[object? key]
    {
        get => JavaConvert.Take<object?>(Lookup(key));
        set
        {
            using var javaKey = new LocalRef(JavaConvert.ToJava(key));
            using var javaValue = new LocalRef(JavaConvert.ToJava(value));
            JNIEnv.DeleteLocalRef(CollectionCalls.Call<nint>(Jdk.Map, this, "put.(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;", [new(javaKey), new(javaValue)]));
        }
    }

    /// <summary>Replaces the value of a key that is present, as on Android.</summary>
    public void Add(object? key, object? value) => this[key] = value;

    public void Clear() => CollectionCalls.Call<Nothing>(Jdk.Map, this, "clear.()V");
    public bool Contains(object? key) => CollectionCalls.CallWith<bool>(Jdk.Map, this, "containsKey.(Ljava/lang/Object;)Z", key);
    public void Remove(object? key) => JNIEnv.DeleteLocalRef(CollectionCalls.CallWith<nint>(Jdk.Map, this, "remove.(Ljava/lang/Object;)Ljava/lang/Object;", key));
    public void CopyTo(Array array, int index) => CollectionCalls.CopyTo(RawEntries(), array, index);
    public IDictionaryEnumerator GetEnumerator() => new Enumerator(RawEntries().GetEnumerator());
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private protected nint Lookup(object? key) => CollectionCalls.CallWith<nint>(Jdk.Map, this, "get.(Ljava/lang/Object;)Ljava/lang/Object;", key);
    private protected T KeysAs<T>() => JavaConvert.Take<T>(CollectionCalls.Call<nint>(Jdk.Map, this, "keySet.()Ljava/util/Set;"));
    private protected T ValuesAs<T>() => JavaConvert.Take<T>(CollectionCalls.Call<nint>(Jdk.Map, this, "values.()Ljava/util/Collection;"));

    private protected IEnumerable<KeyValuePair<K, V>> Entries<K, V>() =>
        CollectionCalls.Items(JavaConvert.Take<JavaSet>(CollectionCalls.Call<nint>(Jdk.Map, this, "entrySet.()Ljava/util/Set;")), static local =>
        {
            using var entry = new LocalRef(local);
            return KeyValuePair.Create(
                JavaConvert.Take<K>(Jdk.MapEntry.Call<nint>(entry, "getKey.()Ljava/lang/Object;")),
                JavaConvert.Take<V>(Jdk.MapEntry.Call<nint>(entry, "getValue.()Ljava/lang/Object;")));
        });

    IEnumerable<DictionaryEntry> RawEntries() => Entries<object, object?>().Select(pair => new DictionaryEntry(pair.Key, pair.Value));

    sealed class Enumerator(IEnumerator<DictionaryEntry> entries) : IDictionaryEnumerator, IDisposable
    {
        public DictionaryEntry Entry => entries.Current;
        public object Current => Entry;
        public object Key => Entry.Key;
        public object? Value => Entry.Value;

        public bool MoveNext() => entries.MoveNext();
        public void Reset() => entries.Reset();
        public void Dispose() => entries.Dispose();
    }
}

/// <inheritdoc/>
[Register("java/util/HashMap", DoNotGenerateAcw = true)]
public class JavaDictionary<K, V> : JavaDictionary, IDictionary<K, V>
{
    public JavaDictionary(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    [Register(".ctor", "()V", "")]
    public JavaDictionary() { }

    public JavaDictionary(IDictionary<K, V> items)
    {
        foreach (var item in items) Add(item);
    }

    public static new IDictionary<K, V>? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaDictionary<K, V>>(handle, transfer);
    public static nint ToLocalJniHandle(IDictionary<K, V>? dictionary) => CollectionCopies.ToMap(dictionary);

    protected override Type ThresholdType => typeof(JavaDictionary<K, V>);

    public new ICollection<K> Keys => KeysAs<JavaSet<K>>();
    public new ICollection<V> Values => ValuesAs<JavaCollection<V>>();

    public V this[K key]
    {
        get => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"The Java map has no key '{key}'.");
        set => base[key] = value;
    }

    public bool TryGetValue(K key, [MaybeNullWhen(false)] out V value)
    {
        var found = Lookup(key);
        value = JavaConvert.Take<V>(found);
        return found != 0 || ContainsKey(key);
    }

    public bool Remove(K key)
    {
        if (!ContainsKey(key)) return false;
        base.Remove(key);
        return true;
    }

    public void Add(K key, V value) => this[key] = value;
    public void Add(KeyValuePair<K, V> item) => this[item.Key] = item.Value;
    public bool ContainsKey(K key) => base.Contains(key);
    public bool Contains(KeyValuePair<K, V> item) => TryGetValue(item.Key, out var value) && EqualityComparer<V>.Default.Equals(value, item.Value);
    public bool Remove(KeyValuePair<K, V> item) => Contains(item) && Remove(item.Key);
    public void CopyTo(KeyValuePair<K, V>[] array, int arrayIndex) => CollectionCalls.CopyTo(Entries<K, V>(), array, arrayIndex);
    public new IEnumerator<KeyValuePair<K, V>> GetEnumerator() => Entries<K, V>().GetEnumerator();
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
