#pragma warning disable CS8714 // A Java collection can hold null, whatever the runtime's annotations say.

namespace Jarbind;

using global::Android.Runtime;
using global::System;
using global::System.Collections;
using global::System.Collections.Generic;

/// <summary>Live .NET views of bound classes that are Java collections.</summary>
internal static class Views
{
	const JniHandleOwnership Borrowed = JniHandleOwnership.DoNotTransfer;

	// FromJniHandle would find the bound object itself, whose members call these.
	public static IList List(IJavaObject peer) => Of<JavaList>(peer, static handle => new(handle, Borrowed));
	public static IList<T> List<T>(IJavaObject peer) => Of<JavaList<T>>(peer, static handle => new(handle, Borrowed));
	public static ICollection Set(IJavaObject peer) => Of<JavaSet>(peer, static handle => new(handle, Borrowed));
	public static ICollection<T> Set<T>(IJavaObject peer) => Of<JavaSet<T>>(peer, static handle => new(handle, Borrowed));
	public static ICollection Collection(IJavaObject peer) => Of<JavaCollection>(peer, static handle => new(handle, Borrowed));
	public static ICollection<T> Collection<T>(IJavaObject peer) => Of<JavaCollection<T>>(peer, static handle => new(handle, Borrowed));
	public static IDictionary Map(IJavaObject peer) => Of<JavaDictionary>(peer, static handle => new(handle, Borrowed));
	public static IDictionary<K, V> Map<K, V>(IJavaObject peer) => Of<JavaDictionary<K, V>>(peer, static handle => new(handle, Borrowed));

	static TView Of<TView>(IJavaObject peer, Func<nint, TView> create) where TView : global::Java.Lang.Object
	{
		var handle = peer.Handle;
		ObjectDisposedException.ThrowIf(handle == 0, peer);
		var recent = Recent<TView>.Views.GetValue(peer, static _ => new(null));
		if (recent.Target is not TView { Handle: not 0 } view) recent.Target = view = create(handle);
		GC.KeepAlive(peer);
		return view;
	}

	/// <summary>A view holds the Java object, which can hold the peer, so the peer must not hold the view.</summary>
	static class Recent<TView>
	{
		public static readonly global::System.Runtime.CompilerServices.ConditionalWeakTable<IJavaObject, WeakReference> Views = new();
	}
}
