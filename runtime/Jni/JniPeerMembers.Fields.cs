namespace Java.Interop;

public partial class JniPeerMembers
{
    public sealed class JniInstanceFields
    {
        readonly MemberIds fields;

        internal JniInstanceFields(JniType type) => fields = new(type, MemberKind.Field);

        T Get<T>(string member, IJavaPeerable self) where T : unmanaged
        {
            var value = Env.Current.GetField<T>(Peer.HandleOf(self), fields[member]);
            GC.KeepAlive(self);
            return value;
        }

        void Set<T>(string member, IJavaPeerable self, T value) where T : unmanaged
        {
            Env.Current.SetField(Peer.HandleOf(self), fields[member], value);
            GC.KeepAlive(self);
        }

        public bool GetBooleanValue(string encodedMember, IJavaPeerable self) => Get<bool>(encodedMember, self);
        public sbyte GetSByteValue(string encodedMember, IJavaPeerable self) => Get<sbyte>(encodedMember, self);
        public char GetCharValue(string encodedMember, IJavaPeerable self) => Get<char>(encodedMember, self);
        public short GetInt16Value(string encodedMember, IJavaPeerable self) => Get<short>(encodedMember, self);
        public int GetInt32Value(string encodedMember, IJavaPeerable self) => Get<int>(encodedMember, self);
        public long GetInt64Value(string encodedMember, IJavaPeerable self) => Get<long>(encodedMember, self);
        public float GetSingleValue(string encodedMember, IJavaPeerable self) => Get<float>(encodedMember, self);
        public double GetDoubleValue(string encodedMember, IJavaPeerable self) => Get<double>(encodedMember, self);
        public JniObjectReference GetObjectValue(string encodedMember, IJavaPeerable self) => JniObjectReference.Local(Get<nint>(encodedMember, self));

        public void SetValue(string encodedMember, IJavaPeerable self, bool value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, sbyte value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, char value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, short value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, int value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, long value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, float value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, double value) => Set(encodedMember, self, value);
        public void SetValue(string encodedMember, IJavaPeerable self, JniObjectReference value) => Set(encodedMember, self, value.Handle);
    }

    public sealed class JniStaticFields
    {
        readonly JniType type;
        readonly MemberIds fields;

        internal JniStaticFields(JniType type) => (this.type, fields) = (type, new(type, MemberKind.StaticField));

        T Get<T>(string member) where T : unmanaged => Env.Current.GetStaticField<T>(type.Handle, fields[member]);
        void Set<T>(string member, T value) where T : unmanaged => Env.Current.SetStaticField(type.Handle, fields[member], value);

        public bool GetBooleanValue(string encodedMember) => Get<bool>(encodedMember);
        public sbyte GetSByteValue(string encodedMember) => Get<sbyte>(encodedMember);
        public char GetCharValue(string encodedMember) => Get<char>(encodedMember);
        public short GetInt16Value(string encodedMember) => Get<short>(encodedMember);
        public int GetInt32Value(string encodedMember) => Get<int>(encodedMember);
        public long GetInt64Value(string encodedMember) => Get<long>(encodedMember);
        public float GetSingleValue(string encodedMember) => Get<float>(encodedMember);
        public double GetDoubleValue(string encodedMember) => Get<double>(encodedMember);
        public JniObjectReference GetObjectValue(string encodedMember) => JniObjectReference.Local(Get<nint>(encodedMember));

        public void SetValue(string encodedMember, bool value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, sbyte value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, char value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, short value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, int value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, long value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, float value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, double value) => Set(encodedMember, value);
        public void SetValue(string encodedMember, JniObjectReference value) => Set(encodedMember, value.Handle);
    }
}
