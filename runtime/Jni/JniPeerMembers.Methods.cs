using System.Diagnostics;

namespace Java.Interop;

public unsafe partial class JniPeerMembers
{
    [StackTraceHidden]
    public sealed class JniInstanceMethods
    {
        readonly JniPeerMembers members;
        readonly JniType type;

        internal JniInstanceMethods(JniPeerMembers members) => (this.members, type) = (members, members.JniPeerType);

        /// <summary>Only allocates, so that the Java constructor finds the C# object when it calls an override.</summary>
        public JniObjectReference StartCreateInstance(string constructorSignature, Type declaringType, JniArgumentValue* parameters) =>
            JniObjectReference.Local(Env.Current.AllocObject(ClassOf(declaringType).Handle));

        public void FinishCreateInstance(string constructorSignature, IJavaPeerable self, JniArgumentValue* parameters)
        {
            Peer.Of(self)?.MarkConstructed();
            try
            {
                CallNonvirtual<Nothing>(ClassOf(self.GetType()), constructorSignature, self, parameters);
            }
            catch
            {
                Peer.Of(self)?.Release();
                throw;
            }
        }

        JniType ClassOf(Type created) => created == members.ManagedPeerType ? type : TypeMap.ClassOf(created);

        // A C# subclass gets here by a base call or by not overriding, and a virtual call would come straight back.
        T Virtual<T>(string member, IJavaPeerable self, JniArgumentValue* parameters) where T : unmanaged =>
            Peer.IsBoundExactly(self)
                ? Abstract<T>(member, self, parameters)
                : CallNonvirtual<T>(members.isInterface ? type : self.JniPeerMembers.JniPeerType, member, self, parameters);

        T Nonvirtual<T>(string member, IJavaPeerable self, JniArgumentValue* parameters) where T : unmanaged =>
            CallNonvirtual<T>(type, member, self, parameters);

        T Abstract<T>(string member, IJavaPeerable self, JniArgumentValue* parameters) where T : unmanaged
        {
            var result = Env.Current.CallVirtual<T>(Peer.HandleOf(self), type.Methods[member], parameters);
            GC.KeepAlive(self);
            return result;
        }

        static T CallNonvirtual<T>(JniType owner, string member, IJavaPeerable self, JniArgumentValue* parameters) where T : unmanaged
        {
            var result = Env.Current.CallNonvirtual<T>(Peer.HandleOf(self), owner.Handle, owner.Methods[member], parameters);
            GC.KeepAlive(self);
            return result;
        }

        public void InvokeVirtualVoidMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<Nothing>(encodedMember, self, parameters);
        public bool InvokeVirtualBooleanMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<bool>(encodedMember, self, parameters);
        public sbyte InvokeVirtualSByteMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<sbyte>(encodedMember, self, parameters);
        public char InvokeVirtualCharMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<char>(encodedMember, self, parameters);
        public short InvokeVirtualInt16Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<short>(encodedMember, self, parameters);
        public int InvokeVirtualInt32Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<int>(encodedMember, self, parameters);
        public long InvokeVirtualInt64Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<long>(encodedMember, self, parameters);
        public float InvokeVirtualSingleMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<float>(encodedMember, self, parameters);
        public double InvokeVirtualDoubleMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Virtual<double>(encodedMember, self, parameters);
        public JniObjectReference InvokeVirtualObjectMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => JniObjectReference.Local(Virtual<nint>(encodedMember, self, parameters));

        public void InvokeAbstractVoidMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<Nothing>(encodedMember, self, parameters);
        public bool InvokeAbstractBooleanMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<bool>(encodedMember, self, parameters);
        public sbyte InvokeAbstractSByteMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<sbyte>(encodedMember, self, parameters);
        public char InvokeAbstractCharMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<char>(encodedMember, self, parameters);
        public short InvokeAbstractInt16Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<short>(encodedMember, self, parameters);
        public int InvokeAbstractInt32Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<int>(encodedMember, self, parameters);
        public long InvokeAbstractInt64Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<long>(encodedMember, self, parameters);
        public float InvokeAbstractSingleMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<float>(encodedMember, self, parameters);
        public double InvokeAbstractDoubleMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Abstract<double>(encodedMember, self, parameters);
        public JniObjectReference InvokeAbstractObjectMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => JniObjectReference.Local(Abstract<nint>(encodedMember, self, parameters));

        public void InvokeNonvirtualVoidMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<Nothing>(encodedMember, self, parameters);
        public bool InvokeNonvirtualBooleanMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<bool>(encodedMember, self, parameters);
        public sbyte InvokeNonvirtualSByteMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<sbyte>(encodedMember, self, parameters);
        public char InvokeNonvirtualCharMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<char>(encodedMember, self, parameters);
        public short InvokeNonvirtualInt16Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<short>(encodedMember, self, parameters);
        public int InvokeNonvirtualInt32Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<int>(encodedMember, self, parameters);
        public long InvokeNonvirtualInt64Method(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<long>(encodedMember, self, parameters);
        public float InvokeNonvirtualSingleMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<float>(encodedMember, self, parameters);
        public double InvokeNonvirtualDoubleMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => Nonvirtual<double>(encodedMember, self, parameters);
        public JniObjectReference InvokeNonvirtualObjectMethod(string encodedMember, IJavaPeerable self, JniArgumentValue* parameters) => JniObjectReference.Local(Nonvirtual<nint>(encodedMember, self, parameters));
    }

    [StackTraceHidden]
    public sealed class JniStaticMethods
    {
        readonly JniType type;

        internal JniStaticMethods(JniType type) => this.type = type;

        T Call<T>(string member, JniArgumentValue* parameters) where T : unmanaged =>
            Env.Current.CallStatic<T>(type.Handle, type.StaticMethods[member], parameters);

        public void InvokeVoidMethod(string encodedMember, JniArgumentValue* parameters) => Call<Nothing>(encodedMember, parameters);
        public bool InvokeBooleanMethod(string encodedMember, JniArgumentValue* parameters) => Call<bool>(encodedMember, parameters);
        public sbyte InvokeSByteMethod(string encodedMember, JniArgumentValue* parameters) => Call<sbyte>(encodedMember, parameters);
        public char InvokeCharMethod(string encodedMember, JniArgumentValue* parameters) => Call<char>(encodedMember, parameters);
        public short InvokeInt16Method(string encodedMember, JniArgumentValue* parameters) => Call<short>(encodedMember, parameters);
        public int InvokeInt32Method(string encodedMember, JniArgumentValue* parameters) => Call<int>(encodedMember, parameters);
        public long InvokeInt64Method(string encodedMember, JniArgumentValue* parameters) => Call<long>(encodedMember, parameters);
        public float InvokeSingleMethod(string encodedMember, JniArgumentValue* parameters) => Call<float>(encodedMember, parameters);
        public double InvokeDoubleMethod(string encodedMember, JniArgumentValue* parameters) => Call<double>(encodedMember, parameters);
        public JniObjectReference InvokeObjectMethod(string encodedMember, JniArgumentValue* parameters) => JniObjectReference.Local(Call<nint>(encodedMember, parameters));
    }
}
