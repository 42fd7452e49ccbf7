using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Puts the chain of a single-manned line together from the rules that it has.</summary>
internal sealed class SingleMannedProgram(Instance instance, LineTables layout, RowShape shape)
    : ChainProgram(instance, SingleMannedLine.Of(instance).Tables, shape)
{
    private readonly SingleMannedLine line = SingleMannedLine.Of(instance);
    private readonly LineTables layout = layout;

    protected override IWorkload With<TRestrictions, TLimits>(TRestrictions restrictions, TLimits limits) =>
        LoadTermChoice.For(line, Builder, new Restricted<TRestrictions, TLimits>(this, restrictions, limits));

    private sealed class Restricted<TRestrictions, TLimits>(SingleMannedProgram program, TRestrictions restrictions, TLimits limits)
        : ILoadTermUser where TRestrictions : unmanaged, IRestrictions where TLimits : unmanaged, ILimits
    {
        public IWorkload With<TTerms>(TTerms terms) where TTerms : unmanaged, ILoadTerms
        {
            LineTables layout = program.layout;
            Assignment assignment = new(layout.Tasks, layout.Stations, new StationLoads<TTerms>(terms, layout.Tasks, layout.Horizon).Words);
            return !layout.HasSetups ? WithLoad(new TaskTimes(layout))
                : layout.Returns == 0 ? WithLoad(new TimesAndSetups(layout)) : WithLoad(new ForwardAndBackwardSetups(layout));

            IWorkload WithLoad<TLoad>(TLoad load) where TLoad : unmanaged, ILoad => program.line.IsULine
                ? Chain(load, new ULine(layout.Tasks, program.Neighbours(), assignment.End))
                : Chain(load, program.Precedence());
            IWorkload Chain<TLoad, TShape>(TLoad load, TShape lineShape)
                where TLoad : unmanaged, ILoad where TShape : unmanaged, ILineShape =>
                program.Anneal(
                    new SingleMannedChain<TLoad, TTerms, TShape, TRestrictions, TLimits>(
                        layout, assignment, load, terms, lineShape, restrictions, limits),
                    MoveScreen.Suits(program.line) ? new MoveScreen(layout, assignment) : null);
        }
    }
}
