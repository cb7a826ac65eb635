namespace Jarbind;

/// <summary>The Java generics that C# erases. Bindings that build on this one read it, and so does the desktop runtime.</summary>
[global::System.AttributeUsage(global::System.AttributeTargets.Class | global::System.AttributeTargets.Interface | global::System.AttributeTargets.Method, Inherited = false)]
internal sealed class JavaGenericsAttribute(string signature) : global::System.Attribute
{
	public string Signature { get; } = signature;
}
