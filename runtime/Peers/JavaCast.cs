using System.Diagnostics.CodeAnalysis;

namespace Java.Interop
{
    public static class JavaObjectExtensions
    {
        /// <summary>Casts as Java would, also where the C# object is not of the type.</summary>
        /// <exception cref="InvalidCastException">The Java object is not of the type.</exception>
        [return: NotNullIfNotNull(nameof(instance))]
        public static TResult? JavaCast<TResult>(this IJavaObject? instance) where TResult : class, IJavaObject
        {
            if (instance is null or TResult) return (TResult?)instance;
            var handle = instance.Handle;
            var result = PeerFactory.Get(handle, typeof(TResult)) ?? throw Jdk.CannotCast(handle, typeof(TResult));
            GC.KeepAlive(instance);
            return (TResult)result;
        }
    }

    public static class JavaPeerableExtensions
    {
        /// <summary>Like <c>JavaCast</c>, but null where the Java object is not of the type.</summary>
        public static TResult? JavaAs<TResult>(this IJavaPeerable? self) where TResult : class, IJavaPeerable
        {
            if (self is null or TResult) return (TResult?)self;
            var result = PeerFactory.Get(Peer.HandleOf(self), typeof(TResult));
            GC.KeepAlive(self);
            return (TResult?)result;
        }
    }
}

namespace Android.Runtime
{
    public static class Extensions
    {
        /// <inheritdoc cref="JavaObjectExtensions.JavaCast"/>
        [return: NotNullIfNotNull(nameof(instance))]
        public static TResult? JavaCast<TResult>(this IJavaObject? instance) where TResult : class, IJavaObject =>
            JavaObjectExtensions.JavaCast<TResult>(instance);
    }
}
