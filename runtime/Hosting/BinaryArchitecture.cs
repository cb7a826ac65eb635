using System.IO;
using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>Reads the processor from a shared library's header, since a loader's own message for a mismatch misleads.</summary>
static class BinaryArchitecture
{
    const uint Elf = 0x464C457F, MachO = 0xFEEDFACF, Dos = 0x5A4D;

    /// <summary>Null if the header does not tell, as for a universal binary.</summary>
    public static Architecture? Of(string path)
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(path));
            uint At(long offset)
            {
                reader.BaseStream.Position = offset;
                return reader.ReadUInt32();
            }

            var magic = At(0);
            if (magic == Elf) return Pick(At(18) & 0xFFFF, x86: 3, x64: 62, arm: 40, arm64: 183);
            if (magic == MachO) return Pick(At(4), x86: 7, x64: 0x1000007, arm: 12, arm64: 0x100000C);
            if ((magic & 0xFFFF) == Dos) return Pick(At(At(0x3C) + 4L) & 0xFFFF, x86: 0x14C, x64: 0x8664, arm: 0x1C4, arm64: 0xAA64);
            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    static Architecture? Pick(uint machine, uint x86, uint x64, uint arm, uint arm64) =>
        machine == x86 ? Architecture.X86 : machine == x64 ? Architecture.X64 : machine == arm ? Architecture.Arm : machine == arm64 ? Architecture.Arm64 : null;
}
