namespace Jarbind;

using global::Android.Runtime;
using global::Java.Interop;
using global::System;

/// <summary>The members of one Java class. Bound methods call through it, so that each body is one line.</summary>
internal sealed partial class JavaClass(string name, Type type, bool isInterface = false) : XAPeerMembers(name, type, isInterface)
{
	enum Dispatch { Virtual, Abstract, Nonvirtual, Static, Construct }

	/// <summary>The wrapper of a subclass of an inner class takes an instance of the subclass's own outer type.</summary>
	public string InnerConstructor(string id, object self)
	{
		var outer = self.GetType() == ManagedPeerType ? null : self.GetType().DeclaringType;
		return typeof(IJavaObject).IsAssignableFrom(outer) ? $"(L{JNIEnv.GetJniName(outer)}{id[id.IndexOf(';')..]}" : id;
	}

	[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
	unsafe Result Dispatched(Dispatch dispatch, string id, IJavaPeerable? self, JniArgumentValue* args) => dispatch switch
	{
		Dispatch.Virtual => InvokeVirtual(id, self!, args),
		Dispatch.Abstract => InvokeAbstract(id, self!, args),
		Dispatch.Nonvirtual => InvokeNonvirtual(id, self!, args),
		_ => InvokeStatic(id, args),
	};

	unsafe Result Invoke(Dispatch dispatch, string id, IJavaPeerable? self, ReadOnlySpan<Arg> args, Action<nint, JniHandleOwnership>? setHandle = null)
	{
		// Java made the object, and is running its constructor already.
		if (dispatch == Dispatch.Construct && self!.PeerReference.IsValid) return default;
		var values = stackalloc JniArgumentValue[args.Length];
		var handles = stackalloc nint[args.Length];
		var count = 0;
		try
		{
			for (; count < args.Length; count++)
			{
				handles[count] = args[count].Acquire();
				values[count] = args[count].IsObject ? new(handles[count]) : args[count].Primitive;
			}
			if (dispatch != Dispatch.Construct) return Dispatched(dispatch, id, self, values);
			setHandle!(InstanceMethods.StartCreateInstance(id, self!.GetType(), values).Handle, JniHandleOwnership.TransferLocalRef);
			InstanceMethods.FinishCreateInstance(id, self, values);
			return default;
		}
		finally
		{
			for (var i = 0; i < count; i++) args[i].Release(handles[i]);
		}
	}

	/// <summary>The letter of a primitive result or field, which follows the separator, or L for any reference.</summary>
	static char KindAfter(char separator, string id) => id[^2] == separator ? id[^1] : 'L';

	unsafe Result InvokeVirtual(string id, IJavaPeerable self, JniArgumentValue* args)
	{
		switch (KindAfter(')', id))
		{
			case 'Z': return new(InstanceMethods.InvokeVirtualBooleanMethod(id, self, args) ? 1 : 0);
			case 'B': return new(InstanceMethods.InvokeVirtualSByteMethod(id, self, args));
			case 'C': return new(InstanceMethods.InvokeVirtualCharMethod(id, self, args));
			case 'S': return new(InstanceMethods.InvokeVirtualInt16Method(id, self, args));
			case 'I': return new(InstanceMethods.InvokeVirtualInt32Method(id, self, args));
			case 'J': return new(InstanceMethods.InvokeVirtualInt64Method(id, self, args));
			case 'F': return new(BitConverter.SingleToInt32Bits(InstanceMethods.InvokeVirtualSingleMethod(id, self, args)));
			case 'D': return new(BitConverter.DoubleToInt64Bits(InstanceMethods.InvokeVirtualDoubleMethod(id, self, args)));
			case 'V': InstanceMethods.InvokeVirtualVoidMethod(id, self, args); return default;
			default: return new(InstanceMethods.InvokeVirtualObjectMethod(id, self, args).Handle);
		}
	}

	unsafe Result InvokeAbstract(string id, IJavaPeerable self, JniArgumentValue* args)
	{
		switch (KindAfter(')', id))
		{
			case 'Z': return new(InstanceMethods.InvokeAbstractBooleanMethod(id, self, args) ? 1 : 0);
			case 'B': return new(InstanceMethods.InvokeAbstractSByteMethod(id, self, args));
			case 'C': return new(InstanceMethods.InvokeAbstractCharMethod(id, self, args));
			case 'S': return new(InstanceMethods.InvokeAbstractInt16Method(id, self, args));
			case 'I': return new(InstanceMethods.InvokeAbstractInt32Method(id, self, args));
			case 'J': return new(InstanceMethods.InvokeAbstractInt64Method(id, self, args));
			case 'F': return new(BitConverter.SingleToInt32Bits(InstanceMethods.InvokeAbstractSingleMethod(id, self, args)));
			case 'D': return new(BitConverter.DoubleToInt64Bits(InstanceMethods.InvokeAbstractDoubleMethod(id, self, args)));
			case 'V': InstanceMethods.InvokeAbstractVoidMethod(id, self, args); return default;
			default: return new(InstanceMethods.InvokeAbstractObjectMethod(id, self, args).Handle);
		}
	}

	unsafe Result InvokeNonvirtual(string id, IJavaPeerable self, JniArgumentValue* args)
	{
		switch (KindAfter(')', id))
		{
			case 'Z': return new(InstanceMethods.InvokeNonvirtualBooleanMethod(id, self, args) ? 1 : 0);
			case 'B': return new(InstanceMethods.InvokeNonvirtualSByteMethod(id, self, args));
			case 'C': return new(InstanceMethods.InvokeNonvirtualCharMethod(id, self, args));
			case 'S': return new(InstanceMethods.InvokeNonvirtualInt16Method(id, self, args));
			case 'I': return new(InstanceMethods.InvokeNonvirtualInt32Method(id, self, args));
			case 'J': return new(InstanceMethods.InvokeNonvirtualInt64Method(id, self, args));
			case 'F': return new(BitConverter.SingleToInt32Bits(InstanceMethods.InvokeNonvirtualSingleMethod(id, self, args)));
			case 'D': return new(BitConverter.DoubleToInt64Bits(InstanceMethods.InvokeNonvirtualDoubleMethod(id, self, args)));
			case 'V': InstanceMethods.InvokeNonvirtualVoidMethod(id, self, args); return default;
			default: return new(InstanceMethods.InvokeNonvirtualObjectMethod(id, self, args).Handle);
		}
	}

	unsafe Result InvokeStatic(string id, JniArgumentValue* args)
	{
		switch (KindAfter(')', id))
		{
			case 'Z': return new(StaticMethods.InvokeBooleanMethod(id, args) ? 1 : 0);
			case 'B': return new(StaticMethods.InvokeSByteMethod(id, args));
			case 'C': return new(StaticMethods.InvokeCharMethod(id, args));
			case 'S': return new(StaticMethods.InvokeInt16Method(id, args));
			case 'I': return new(StaticMethods.InvokeInt32Method(id, args));
			case 'J': return new(StaticMethods.InvokeInt64Method(id, args));
			case 'F': return new(BitConverter.SingleToInt32Bits(StaticMethods.InvokeSingleMethod(id, args)));
			case 'D': return new(BitConverter.DoubleToInt64Bits(StaticMethods.InvokeDoubleMethod(id, args)));
			case 'V': StaticMethods.InvokeVoidMethod(id, args); return default;
			default: return new(StaticMethods.InvokeObjectMethod(id, args).Handle);
		}
	}

	public Result GetField(string id, IJavaPeerable self)
	{
		switch (KindAfter('.', id))
		{
			case 'Z': return new(InstanceFields.GetBooleanValue(id, self) ? 1 : 0);
			case 'B': return new(InstanceFields.GetSByteValue(id, self));
			case 'C': return new(InstanceFields.GetCharValue(id, self));
			case 'S': return new(InstanceFields.GetInt16Value(id, self));
			case 'I': return new(InstanceFields.GetInt32Value(id, self));
			case 'J': return new(InstanceFields.GetInt64Value(id, self));
			case 'F': return new(BitConverter.SingleToInt32Bits(InstanceFields.GetSingleValue(id, self)));
			case 'D': return new(BitConverter.DoubleToInt64Bits(InstanceFields.GetDoubleValue(id, self)));
			default: return new(InstanceFields.GetObjectValue(id, self).Handle);
		}
	}

	public Result GetStatic(string id)
	{
		switch (KindAfter('.', id))
		{
			case 'Z': return new(StaticFields.GetBooleanValue(id) ? 1 : 0);
			case 'B': return new(StaticFields.GetSByteValue(id));
			case 'C': return new(StaticFields.GetCharValue(id));
			case 'S': return new(StaticFields.GetInt16Value(id));
			case 'I': return new(StaticFields.GetInt32Value(id));
			case 'J': return new(StaticFields.GetInt64Value(id));
			case 'F': return new(BitConverter.SingleToInt32Bits(StaticFields.GetSingleValue(id)));
			case 'D': return new(BitConverter.DoubleToInt64Bits(StaticFields.GetDoubleValue(id)));
			default: return new(StaticFields.GetObjectValue(id).Handle);
		}
	}

	public void SetField(string id, IJavaPeerable self, Arg value)
	{
		switch (KindAfter('.', id))
		{
			case 'Z': InstanceFields.SetValue(id, self, value.As<bool>()); break;
			case 'B': InstanceFields.SetValue(id, self, value.As<sbyte>()); break;
			case 'C': InstanceFields.SetValue(id, self, value.As<char>()); break;
			case 'S': InstanceFields.SetValue(id, self, value.As<short>()); break;
			case 'I': InstanceFields.SetValue(id, self, value.As<int>()); break;
			case 'J': InstanceFields.SetValue(id, self, value.As<long>()); break;
			case 'F': InstanceFields.SetValue(id, self, value.As<float>()); break;
			case 'D': InstanceFields.SetValue(id, self, value.As<double>()); break;
			default:
				var handle = value.Acquire();
				try { InstanceFields.SetValue(id, self, new JniObjectReference(handle)); }
				finally { value.Release(handle); }
				break;
		}
	}

	public void SetStatic(string id, Arg value)
	{
		switch (KindAfter('.', id))
		{
			case 'Z': StaticFields.SetValue(id, value.As<bool>()); break;
			case 'B': StaticFields.SetValue(id, value.As<sbyte>()); break;
			case 'C': StaticFields.SetValue(id, value.As<char>()); break;
			case 'S': StaticFields.SetValue(id, value.As<short>()); break;
			case 'I': StaticFields.SetValue(id, value.As<int>()); break;
			case 'J': StaticFields.SetValue(id, value.As<long>()); break;
			case 'F': StaticFields.SetValue(id, value.As<float>()); break;
			case 'D': StaticFields.SetValue(id, value.As<double>()); break;
			default:
				var handle = value.Acquire();
				try { StaticFields.SetValue(id, new JniObjectReference(handle)); }
				finally { value.Release(handle); }
				break;
		}
	}
}
