using System.Collections;

namespace Android.Runtime;

/// <summary>A live view of a Java <c>List</c>.</summary>
[Register("java/util/ArrayList", DoNotGenerateAcw = true)]
public class JavaList : Java.Lang.Object, IList
{
    static readonly JniPeerMembers Members = new XAPeerMembers("java/util/ArrayList", typeof(JavaList));

    public JavaList(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    [Register(".ctor", "()V", "")]
    public JavaList() : base(0, JniHandleOwnership.DoNotTransfer) => Peer.Construct(this, Members, "()V");

    public JavaList(IEnumerable items) : this()
    {
        foreach (var item in items) CollectionCalls.Add(this, item);
    }

    public static IList? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaList>(handle, transfer);
    public static nint ToLocalJniHandle(IList? items) => CollectionCopies.ToList(items);

    public override JniPeerMembers JniPeerMembers => Members;
    protected override Type ThresholdType => typeof(JavaList);

    public int Count => CollectionCalls.Count(this);
    public bool IsFixedSize => false;
    public bool IsReadOnly => false;
    public bool IsSynchronized => false;
    public object SyncRoot => this;

    public void Clear() => CollectionCalls.Clear(this);
    public bool Contains(object? item) => CollectionCalls.Contains(this, item);
    public void Remove(object? item) => CollectionCalls.Remove(this, item);
    public void CopyTo(Array array, int index) => CollectionCalls.CopyTo(CollectionCalls.Items<object?>(this), array, index);
    public IEnumerator GetEnumerator() => CollectionCalls.Items<object?>(this).GetEnumerator();
    public int IndexOf(object? item) => CollectionCalls.CallWith<int>(Jdk.List, this, "indexOf.(Ljava/lang/Object;)I", item);
    public void RemoveAt(int index) => JNIEnv.DeleteLocalRef(CollectionCalls.Call<nint>(Jdk.List, this, "remove.(I)Ljava/lang/Object;", [new(index)]));

    public int Add(object? item)
    {
        CollectionCalls.Add(this, item);
        return Count - 1;
    }

    public void Insert(int index, object? item)
    {
        using var element = new LocalRef(JavaConvert.ToJava(item));
        CollectionCalls.Call<Nothing>(Jdk.List, this, "add.(ILjava/lang/Object;)V", [new(index), new(element)]);
    }

    public object? this[int index]
    {
        get => ItemAt<object?>(index);
        set
        {
            using var element = new LocalRef(JavaConvert.ToJava(value));
            JNIEnv.DeleteLocalRef(CollectionCalls.Call<nint>(Jdk.List, this, "set.(ILjava/lang/Object;)Ljava/lang/Object;", [new(index), new(element)]));
        }
    }

    private protected T ItemAt<T>(int index) => JavaConvert.Take<T>(CollectionCalls.Call<nint>(Jdk.List, this, "get.(I)Ljava/lang/Object;", [new(index)]));
}

/// <inheritdoc/>
[Register("java/util/ArrayList", DoNotGenerateAcw = true)]
public class JavaList<T> : JavaList, IList<T>
{
    public JavaList(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    [Register(".ctor", "()V", "")]
    public JavaList() { }

    public JavaList(IEnumerable<T> items) : base(items) { }

    public static new IList<T>? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaList<T>>(handle, transfer);
    public static nint ToLocalJniHandle(IList<T>? items) => CollectionCopies.ToList(items);

    protected override Type ThresholdType => typeof(JavaList<T>);

    public void Add(T item) => CollectionCalls.Add(this, item);
    public bool Contains(T item) => CollectionCalls.Contains(this, item);
    public bool Remove(T item) => CollectionCalls.Remove(this, item);
    public void CopyTo(T[] array, int arrayIndex) => CollectionCalls.CopyTo(CollectionCalls.Items<T>(this), array, arrayIndex);
    public new IEnumerator<T> GetEnumerator() => CollectionCalls.Items<T>(this).GetEnumerator();
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    public int IndexOf(T item) => base.IndexOf(item);
    public void Insert(int index, T item) => base.Insert(index, item);

    public new T this[int index]
    {
        get => ItemAt<T>(index);
        set => base[index] = value;
    }
}
