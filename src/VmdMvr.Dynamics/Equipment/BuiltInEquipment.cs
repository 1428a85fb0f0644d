using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The kinds of equipment that come with the simulator.</summary>
public static class BuiltInEquipment
{
    /// <summary>Add your own with <see cref="EquipmentCatalog.With"/>.</summary>
    public static EquipmentCatalog Catalog { get; } =
        EquipmentCatalog
            .Empty.With<CleaningSkid>("cleaning_skid")
            .With<Compressor>("compressor")
            .With<Condenser>("condenser")
            .With<CoolingCoil>("cooling_coil")
            .With<CoolingWater>("cooling_water")
            .With<ExpansionValve>("expansion_valve")
            .With<FlashVessel>("flash_vessel")
            .With<GasPipe>("gas_pipe")
            .With<GasSpace>("gas_space")
            .With<GasValve>("gas_valve")
            .With<Heater>("heater")
            .With<Leak>("leak")
            .With<Makeup>("makeup")
            .With<MembraneModule>("membrane_module")
            .With<Pump>("pump")
            .With<Receiver>("receiver")
            .With<RefrigerantCondenser>("refrigerant_condenser")
            .With<RefrigerantEvaporator>("refrigerant_evaporator")
            .With<ScrollCompressor>("scroll_compressor")
            .With<Tank>("tank")
            .With<TransferValve>("transfer_valve")
            .With<VacuumPump>("vacuum_pump");
}
