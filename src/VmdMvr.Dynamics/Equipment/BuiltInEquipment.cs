using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The kinds of equipment that come with the simulator.</summary>
public static class BuiltInEquipment
{
    /// <summary>Add your own with <see cref="EquipmentCatalog.With"/>.</summary>
    public static EquipmentCatalog Catalog { get; } =
        EquipmentCatalog
            .Empty.With<CheckValve>("check_valve")
            .With<CleaningSkid>("cleaning_skid")
            .With<Compressor>("compressor")
            .With<Condenser>("condenser")
            .With<ControlValve>("control_valve")
            .With<CoolingCoil>("cooling_coil")
            .With<CoolingWater>("cooling_water")
            .With<ExpansionValve>("expansion_valve")
            .With<FlashVessel>("flash_vessel")
            .With<GasPipe>("gas_pipe")
            .With<GasSpace>("gas_space")
            .With<GasValve>("gas_valve")
            .With<Heater>("heater")
            .With<Junction>("junction")
            .With<Leak>("leak")
            .With<Line>("line")
            .With<Makeup>("makeup")
            .With<MembraneModule>("membrane_module")
            .With<LiquidPipe>("pipe")
            .With<Pump>("pump")
            .With<Receiver>("receiver")
            .With<RefrigerantCondenser>("refrigerant_condenser")
            .With<RefrigerantEvaporator>("refrigerant_evaporator")
            .With<ScrollCompressor>("scroll_compressor")
            .With<Tank>("tank")
            .With<TransferValve>("transfer_valve")
            .With<VacuumPump>("vacuum_pump");
}
