using static PramDsl.Ir.Operators;

namespace PramDsl.Ir.Linking;

// Calls into the base library that the IR spells out.
internal sealed partial class Linker
{
    private bool LinkIntrinsic(Method method, Argument[] arguments, Place? target) =>
        SpellOut(method, arguments, target, new Intrinsics((test, exception) => ThrowIf(test, exception)).ValueOf);

    /// <summary>Links an opaque call that a generic helper makes. If it is generic math, native code does without it.</summary>
    private void LinkGenericCall(RealCall call, Argument[] arguments, Place? target)
    {
        var math = new GenericMath((test, exception) => ThrowIf(test, exception));
        bool isKnown = false;
        EquatableArray<Statement> native = Capture(() =>
            isKnown = SpellOut(call.Method, arguments, target, math.ValueOf)
        );
        if (isKnown)
            Emit(new If(new Simulated(), Capture(() => CallOutside(call, arguments, target)), native));
        else
            CallOutside(call, arguments, target);
    }

    private bool SpellOut(Method method, Argument[] arguments, Place? target, Func<Method, Expr[], Expr?> valueOf)
    {
        if (
            target is null
            || !Intrinsics.MayHave(method, arguments.Select(argument => argument.Type))
            || arguments.Any(argument => argument.Place is OutsidePlace)
        )
            return false;

        // Several spellings use an operand twice, so nested calls would double in size with each level.
        Expr[] operands =
        [
            .. arguments
                .Select(argument => Values(argument)[0])
                .Select(operand => operand is Variable or Constant ? operand : Copy(operand)),
        ];
        if (method.Name == "DivRem" && operands[0].Type.IsInteger && operands[0].Type.Bits >= 32)
        {
            Variable quotient = Copy(Apply(BinaryOp.Divide, operands[0], operands[1]));
            Variable remainder = Copy(Apply(BinaryOp.Remainder, operands[0], operands[1]));
            Write(target, arguments.Length == 2 ? [quotient, remainder] : [quotient]);
            if (arguments.Length == 3)
                Write(arguments[2].Place!, [remainder]);
            return true;
        }

        Expr? value = valueOf(method, operands);
        if (value is not null)
            Write(target, [Convert(value.CanFault ? Copy(value) : value, method.Result)]);
        return value is not null;
    }

    private bool LinkComplex(Method method, Argument[] arguments, Place? target)
    {
        bool isConstructor = method.Name == ".ctor";
        Argument[] given = [.. arguments.Skip(isConstructor ? 1 : 0)];
        if (
            !layouts.IsComplex(method.ConstrainedTo ?? method.Owner)
            || (isConstructor ? arguments[0].Place : target) is not { } result
            || !given.All(argument => argument.Type == ComplexMath.Type || argument.Type.IsPrimitive)
            || new ComplexMath(Copy).FormOf(method, [.. given.Select(argument => argument.Type)]) is not { } form
        )
            return false;

        // The simulator counts it as it does any other call into the base library.
        if (!method.IsAccessor)
            EmitTick();

        // The copies keep a formula small, and let the result take the place of an operand.
        Write(result, form([.. given.SelectMany(Values).Select(Copy)]));
        return true;
    }
}
