using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Jarbind.Desktop;

/// <summary>
/// The JNI ids of one kind of member of one class, by <c>name.descriptor</c>. Callers pass literals, so the first
/// place to look is a table keyed by the string's identity, which reads none of its characters.
/// </summary>
sealed class MemberIds(JniType type, MemberKind kind)
{
    static readonly (string? Key, nint Id)[] Empty = new (string?, nint)[1];

    ConcurrentDictionary<string, nint>? byText;

    // Open addressing, never more than half full, and replaced rather than changed.
    volatile (string? Key, nint Id)[] byIdentity = Empty;

    public nint this[string member]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var table = byIdentity;
            for (var i = RuntimeHelpers.GetHashCode(member); ; i++)
            {
                ref var entry = ref table[i & table.Length - 1];
                if (entry.Key == null) return Resolve(member);
                if (ReferenceEquals(entry.Key, member)) return entry.Id;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    nint Resolve(string member)
    {
        if (byText != null && byText.TryGetValue(member, out var id)) return id;

        // Outside the lock, as the lookup can run a class initialiser. A constructor's id is its descriptor alone.
        var dot = member.IndexOf('.');
        id = Env.Current.GetMemberId(kind, type.Handle, dot < 0 ? "<init>" : member[..dot], member[(dot + 1)..]);
        lock (this)
        {
            byText ??= new(concurrencyLevel: 1, capacity: 7);
            if (!byText.TryAdd(member, id)) return id;
            var table = new (string? Key, nint Id)[BitOperations.RoundUpToPowerOf2((uint)byText.Count * 2)];
            foreach (var (key, value) in byText)
            {
                var i = RuntimeHelpers.GetHashCode(key);
                while (table[i & table.Length - 1].Key != null) i++;
                table[i & table.Length - 1] = (key, value);
            }
            byIdentity = table;
        }
        return id;
    }
}
