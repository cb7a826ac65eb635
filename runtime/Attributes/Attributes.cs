namespace Android.Runtime
{
    /// <summary>Names the Java class or member that a C# one stands for.</summary>
    [AttributeUsage(AttributeTargets.Class | AttributeTargets.Interface | AttributeTargets.Constructor | AttributeTargets.Method | AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
    public sealed class RegisterAttribute(string name) : Attribute
    {
        public RegisterAttribute(string name, string signature, string connector) : this(name) => (Signature, Connector) = (signature, connector);

        public string Name { get; set; } = name;
        public string? Signature { get; set; }
        public string? Connector { get; set; }

        /// <summary>The Java class exists, so no wrapper is made for this type.</summary>
        public bool DoNotGenerateAcw { get; set; }

        public int ApiSince { get; set; }
    }

    /// <summary>Marks an enum that stands for Java <c>int</c> constants.</summary>
    [AttributeUsage(AttributeTargets.Parameter | AttributeTargets.ReturnValue)]
    public sealed class GeneratedEnumAttribute : Attribute;

    /// <summary>Names the Java annotation that an attribute stands for.</summary>
    [AttributeUsage(AttributeTargets.Class)]
    public class AnnotationAttribute(string javaName) : Attribute
    {
        public string JavaName { get; } = javaName;
    }

    /// <summary>Names the namespace of a Java package.</summary>
    [AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
    public class NamespaceMappingAttribute : Attribute
    {
        public string? Java { get; set; }
        public string? Managed { get; set; }
    }
}

namespace Java.Interop
{
    /// <summary>Lists the type parameters that the Java declaration has.</summary>
    [AttributeUsage(AttributeTargets.Class | AttributeTargets.Interface | AttributeTargets.Method | AttributeTargets.Constructor)]
    public sealed class JavaTypeParametersAttribute(string[] typeParameters) : Attribute
    {
        public string[] TypeParameters { get; } = typeParameters;
    }
}
