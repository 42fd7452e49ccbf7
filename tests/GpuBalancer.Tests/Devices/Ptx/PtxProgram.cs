using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuBalancer.Tests.Devices.Ptx;

internal enum Operation
{
    Mov, Add, Sub, MulLo, MulWide, MadLo, Div, Rem, And, Or, Xor, Not, Neg, Abs, Min, Max, Shl, Shr, Popc, Clz, Selp, Cvt,
    SetpEq, SetpNe, SetpLt, SetpLe, SetpGt, SetpGe, Ld, LdParam, St, Bra, Ret, BarSync, RedAdd, RedMin,
}

internal readonly record struct DataType(int Bits, bool Signed)
{
    /// <summary>A register's bits as a value of this type.</summary>
    public long Read(long bits) => Signed ? bits << (64 - Bits) >> (64 - Bits) : bits << (64 - Bits) >>> (64 - Bits);
}

/// <summary>Operands are registers; constants have registers of their own. Offset is an address's, or a branch's target.</summary>
internal record struct Instruction(Operation Operation, DataType Type, DataType Result, int Target, int A, int B, int C, int Offset,
    int Guard, bool GuardValue);

/// <summary>The integer subset of PTX that ILGPU emits for our kernels, parsed. Anything else throws.</summary>
internal sealed partial class PtxProgram
{
    private readonly Dictionary<string, int> registers = [], labels = [], parameters = [];

    public PtxProgram(string text)
    {
        List<string> statements = [];
        foreach (string line in text.Split('\n').Select(line => line.Split("//")[0].Trim()).Where(line => line.Length > 0))
        {
            if (Parameter().Match(line) is { Success: true } parameter)
                parameters[parameter.Groups[1].Value] = parameters.Count;
            else if (Shared().Match(line) is { Success: true } shared)
                Allocate(shared.Groups[1].Value, int.Parse(shared.Groups[2].Value, CultureInfo.InvariantCulture));
            else if (line.EndsWith(':'))
                labels[line[..^1]] = statements.Count;
            else if (!Declaration().IsMatch(line))
                statements.Add(line);
        }

        (BlockIndex, BlockSize, ThreadIndex) = (Register("%ctaid.x"), Register("%ntid.x"), Register("%tid.x"));
        Instructions = [.. statements.Select(Parse)];
    }

    public Instruction[] Instructions { get; }

    /// <summary>Every register's value at the start: a constant, or a pattern that shows a read before a write.</summary>
    public List<long> InitialValues { get; } = [];

    public int SharedBytes { get; private set; }

    public int BlockIndex { get; }

    public int BlockSize { get; }

    public int ThreadIndex { get; }

    [GeneratedRegex(@"^\.param .*?(\w+)(\[\d+\])?,?$")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"^\.shared \.align 4 \.b8 (\w+)\[(\d+)\];$")]
    private static partial Regex Shared();

    [GeneratedRegex(@"^(\.version |\.target |\.address_size 64|\.visible \.entry |\.reg \.(pred|b16|b32|b64)\s|[{})]$)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(?:@(!?)(%p\d+)\s+)?([a-z][\w.]*)\s*(.*);$")]
    private static partial Regex Statement();

    [GeneratedRegex(@"^(%(p|rs|r|rd)\d+|%(ctaid|ntid|tid)\.x)$")]
    private static partial Regex RegisterName();

    private static DataType? TypeOf(string suffix) => suffix switch
    {
        "pred" => new DataType(1, false),
        ['b' or 'u' or 's', .. ("8" or "16" or "32" or "64") and var bits] =>
            new DataType(int.Parse(bits, CultureInfo.InvariantCulture), suffix[0] == 's'),
        _ => null,
    };

    private Instruction Parse(string line)
    {
        GroupCollection parts = Statement().Match(line).Groups;
        string[] words = parts[3].Value.Split('.');
        string[] operands = parts[4].Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        DataType[] types = [.. words.Select(TypeOf).OfType<DataType>()];
        Operation operation = string.Join('.', words.Where(word => TypeOf(word) is null && word != "shared")) switch
        {
            ("mov" or "add" or "sub" or "mul.lo" or "mul.wide" or "mad.lo" or "div" or "rem" or "and" or "or" or "xor"
                or "not" or "neg" or "abs"
                or "min" or "max" or "shl" or "shr" or "popc" or "clz" or "selp" or "cvt" or "setp.eq" or "setp.ne"
                or "setp.lt" or "setp.le"
                or "setp.gt" or "setp.ge" or "ld" or "ld.param" or "st" or "bra" or "ret"
                or "bar.sync" or "red.add" or "red.min") and var name =>
                Enum.Parse<Operation>(name.Replace(".", "", StringComparison.Ordinal), ignoreCase: true),
            "setp.lo" => Operation.SetpLt,
            "setp.ls" => Operation.SetpLe,
            "setp.hi" => Operation.SetpGt,
            "setp.hs" => Operation.SetpGe,
            "bra.uni" => Operation.Bra,
            "cvta" => Operation.Mov,
            _ => throw new NotSupportedException($"Unknown PTX: {line}"),
        };
        Instruction instruction = new()
        {
            Operation = operation,
            Type = types.LastOrDefault(),
            Result = operation == Operation.MulWide ? types[0] with { Bits = 2 * types[0].Bits } : types.FirstOrDefault(),
            Guard = parts[2].Success ? Register(parts[2].Value) : -1,
            GuardValue = parts[1].Length == 0,
        };
        string[] address = operands.FirstOrDefault(operand => operand[0] == '[')?.Trim('[', ']').Split('+') ?? [];
        int offset = address.Length > 1 ? int.Parse(address[1], CultureInfo.InvariantCulture) : 0;
        return operation switch
        {
            Operation.Ret or Operation.BarSync => instruction,
            Operation.Bra => instruction with { Offset = labels[operands[0]] },
            Operation.LdParam => instruction with { Target = Register(operands[0]), C = parameters[address[0]], Offset = offset },
            Operation.Ld => instruction with { Target = Register(operands[0]), B = Register(address[0]), Offset = offset },
            Operation.St or Operation.RedAdd or Operation.RedMin =>
                instruction with { A = Register(operands[1]), B = Register(address[0]), Offset = offset },
            _ => instruction with { Target = At(0), A = At(1), B = At(2), C = At(3) },
        };

        int At(int index) => index < operands.Length ? Register(operands[index]) : 0;
    }

    /// <summary>An array of shared memory is a constant: its address.</summary>
    private void Allocate(string name, int bytes)
    {
        registers.Add(name, registers.Count);
        InitialValues.Add(PtxMachine.AddressOf(PtxMachine.SharedBuffer) + SharedBytes);
        SharedBytes += bytes;
    }

    private int Register(string operand)
    {
        if (registers.TryAdd(operand, registers.Count))
        {
            InitialValues.Add(RegisterName().IsMatch(operand) ? 0x5A5A5A5A5A5A5A5A
                : Int128.TryParse(operand, CultureInfo.InvariantCulture, out Int128 constant) ? (long)constant
                : throw new NotSupportedException($"Unknown PTX operand: {operand}"));
        }

        return registers[operand];
    }
}
