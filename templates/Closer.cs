namespace Jarbind;

using global::Java.Interop;

/// <summary>Closes a Java object once. Disposing of the object itself only lets go of it.</summary>
internal sealed class Closer(IJavaPeerable closeable) : global::System.IDisposable
{
	static readonly JavaClass closeableClass = new("java/lang/AutoCloseable", typeof(global::Java.Lang.Object));

	IJavaPeerable? open = closeable;

	public void Dispose()
	{
		if (global::System.Threading.Interlocked.Exchange(ref open, null) is { } peer) closeableClass.Abstract("close.()V", peer);
	}
}
