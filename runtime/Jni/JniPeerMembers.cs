namespace Java.Interop
{
    /// <summary>The members of the Java class that a C# type binds. An id is <c>name.descriptor</c>, resolved on first use.</summary>
    public partial class JniPeerMembers
    {
        readonly bool isInterface;

        public JniPeerMembers(string jniPeerTypeName, Type managedPeerType) : this(jniPeerTypeName, managedPeerType, false) { }

        public JniPeerMembers(string jniPeerTypeName, Type managedPeerType, bool isInterface)
        {
            this.isInterface = isInterface;
            ManagedPeerType = managedPeerType;
            JniPeerType = new(jniPeerTypeName);
            InstanceMethods = new(this);
            StaticMethods = new(JniPeerType);
            InstanceFields = new(JniPeerType);
            StaticFields = new(JniPeerType);
        }

        public Type ManagedPeerType { get; }
        public JniType JniPeerType { get; }
        public string JniPeerTypeName => JniPeerType.Name;
        public JniInstanceMethods InstanceMethods { get; }
        public JniStaticMethods StaticMethods { get; }
        public JniInstanceFields InstanceFields { get; }
        public JniStaticFields StaticFields { get; }
    }
}

namespace Android.Runtime
{
    /// <summary>The peer members that bindings create.</summary>
    public class XAPeerMembers : JniPeerMembers
    {
        public XAPeerMembers(string jniPeerTypeName, Type managedPeerType) : base(jniPeerTypeName, managedPeerType) { }
        public XAPeerMembers(string jniPeerTypeName, Type managedPeerType, bool isInterface) : base(jniPeerTypeName, managedPeerType, isInterface) { }
    }
}
