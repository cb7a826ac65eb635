using System.Collections;

namespace Android.Runtime;

/// <summary>A live view of a Java <c>Collection</c>.</summary>
[Register("java/util/Collection", DoNotGenerateAcw = true)]
public class JavaCollection : Java.Lang.Object, ICollection
{
    static readonly JniPeerMembers Members = new XAPeerMembers("java/util/Collection", typeof(JavaCollection));

    public JavaCollection(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    public static ICollection? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaCollection>(handle, transfer);
    public static nint ToLocalJniHandle(ICollection? items) => CollectionCopies.ToCollection(items);

    public override JniPeerMembers JniPeerMembers => Members;
    protected override Type ThresholdType => typeof(JavaCollection);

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
}

/// <inheritdoc/>
[Register("java/util/Collection", DoNotGenerateAcw = true)]
public class JavaCollection<T> : JavaCollection, ICollection<T>
{
    public JavaCollection(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    public static new ICollection<T>? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaCollection<T>>(handle, transfer);
    public static nint ToLocalJniHandle(ICollection<T>? items) => CollectionCopies.ToCollection(items);

    protected override Type ThresholdType => typeof(JavaCollection<T>);

    public void Add(T item) => CollectionCalls.Add(this, item);
    public bool Contains(T item) => CollectionCalls.Contains(this, item);
    public bool Remove(T item) => CollectionCalls.Remove(this, item);
    public void CopyTo(T[] array, int arrayIndex) => CollectionCalls.CopyTo(CollectionCalls.Items<T>(this), array, arrayIndex);
    public new IEnumerator<T> GetEnumerator() => CollectionCalls.Items<T>(this).GetEnumerator();
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
