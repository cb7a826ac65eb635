namespace Jarbind;

using global::Android.Runtime;
using global::System;
using global::System.Collections.Generic;

/// <summary>Gives delegates to Java as objects of its single-method interfaces.</summary>
internal static partial class Lambdas
{
	// Only Java keeps an adapter alive.
	sealed record Adapter(Delegate Source, Delegate Create, WeakReference Peer);

	static readonly global::System.Runtime.CompilerServices.ConditionalWeakTable<object, List<Adapter>> adaptersByTarget = new();

	/// <summary>Equal delegates share an adapter while it lives, so that Java can remove the listener that it was given.</summary>
	static TInterface Adapt<TDelegate, TInterface>(TDelegate? source, Func<TDelegate, TInterface> create) where TDelegate : Delegate where TInterface : class, IJavaObject
	{
		if (source is null) return null!;
		var adapters = adaptersByTarget.GetOrCreateValue(source.Target ?? typeof(TDelegate));
		lock (adapters)
		{
			adapters.RemoveAll(static adapter => adapter.Peer.Target is not global::Java.Lang.Object { Handle: not 0 });
			foreach (var adapter in adapters)
			{
				if (adapter.Create.Equals(create) && adapter.Source.Equals(source) && adapter.Peer.Target is TInterface known) return known;
			}
			var made = create(source);
			adapters.Add(new(source, create, new(made)));
			return made;
		}
	}
}
