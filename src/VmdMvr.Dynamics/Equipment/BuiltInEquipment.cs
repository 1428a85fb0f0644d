using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The kinds of equipment that come with the simulator.</summary>
public static class BuiltInEquipment
{
    /// <summary>Add your own with <see cref="EquipmentCatalog.With"/>.</summary>
    public static EquipmentCatalog Catalog { get; } =
        EquipmentCatalog
            .Empty.With<CentrifugalCompressor>("centrifugal_compressor")
            .With<CheckValve>("check_valve")
            .With<CleaningSkid>("cleaning_skid")
            .With<Compressor>("compressor")
            .With<Condenser>("condenser")
            .With<ControlValve>("control_valve")
            .With<CoolingCoil>("cooling_coil")
            .With<CoolingWater>("cooling_water")
            .With<DistillatePot>("distillate_pot")
            .With<Drain>("drain")
            .With<ExpansionValve>("expansion_valve")
            .With<FallingFilm>("falling_film")
            .With<FlashVessel>("flash_vessel")
            .With<GasPipe>("gas_pipe")
            .With<GasSpace>("gas_space")
            .With<GasValve>("gas_valve")
            .With<HeatExchanger>("heat_exchanger")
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
            .With<SteamSupply>("steam_supply")
            .With<Tank>("tank")
            .With<TransferValve>("transfer_valve")
            .With<VacuumPump>("vacuum_pump");
}
