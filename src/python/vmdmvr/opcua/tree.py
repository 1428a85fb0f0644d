"""A plant's tags and procedures as nodes of an address space."""

from datetime import datetime, timezone
from typing import Any

import numpy as np
from asyncua import Node, Server, ua

from vmdmvr._library import InputError
from vmdmvr.simulation import Simulation, Variable

NAMESPACE = "urn:vmdmvr"
PROCEDURE = "procedure."

# OPC UA names a unit by its code in UNECE Recommendation 20. A unit without one has only its symbol.
UNITS_NAMESPACE = "http://www.opcfoundation.org/UA/units/un/cefact"
UNIT_CODES = {"%": "P1", "degC": "CEL", "K": "KEL", "kPa": "KPA", "kW": "KWT", "kWh": "KWH", "kg": "KGM"}
UNIT_CODES |= {"kg/h": "E93", "m3/h": "MQH", "Hz": "HTZ", "s": "SEC", "m": "MTR", "m2": "MTK", "m3": "MTQ"}


class Tree:
    """Under Objects, `Plant` has an object for each unit, with its tags. A tag's name is its node's identifier."""

    def __init__(self, server: Server, plant: Simulation) -> None:
        self._server = server
        self._plant = plant
        self._namespace = 0
        self._tags = [variable for variable in plant.variables.values() if not variable.name.startswith(PROCEDURE)]
        self._shown = np.full(len(self._tags), np.nan)

    async def build(self) -> None:
        self._namespace = await self._server.register_namespace(NAMESPACE)
        root = await self._server.nodes.objects.add_object(self._id("Plant/"), self._name("Plant"))
        units = {"": root}
        for variable in self._plant.variables.values():
            unit, _, quantity = variable.name.rpartition(".")
            if unit not in units:
                units[unit] = await root.add_object(self._id(f"{unit}/"), self._name(unit))
            add = self._add_procedure if variable.name.startswith(PROCEDURE) else self._add_tag
            await add(units[unit], quantity, variable)
        await self.publish()

    async def publish(self) -> None:
        """Gives the nodes the values that have changed, which tells their subscribers."""
        values = self._plant.get([variable.name for variable in self._tags])
        changed, self._shown = np.flatnonzero(values != self._shown), values
        now = datetime.now(timezone.utc)
        for place in changed:
            variable = self._tags[place]
            value = ua.DataValue(_variant(variable, values[place]), SourceTimestamp=now, ServerTimestamp=now)
            await self._server.write_attribute_value(self._id(variable.name), value)

    async def write(self, parameters: Any, user: Any = None) -> list[Any]:
        """Takes the place of the server's Write service, so that each value gets the plant's own verdict."""
        verdicts = [ua.StatusCode(self._set(each)) for each in parameters.NodesToWrite]
        await self.publish()
        return verdicts

    def _set(self, write: Any) -> int:
        is_value = write.NodeId.NamespaceIndex == self._namespace and write.AttributeId == ua.AttributeIds.Value
        variable = self._plant.variables.get(write.NodeId.Identifier) if is_value else None
        if variable is None or variable.kind != "input" or variable.name.startswith(PROCEDURE):
            return int(ua.StatusCodes.BadNotWritable)
        value = write.Value.Value.Value if write.Value.Value else None
        if not isinstance(value, int | float) or (isinstance(value, bool) and not variable.is_whole_number):
            return int(ua.StatusCodes.BadTypeMismatch)
        try:
            is_taken = self._plant._try_set(variable.name, float(value))
        except InputError:
            return int(ua.StatusCodes.BadOutOfRange)
        return int(ua.StatusCodes.Good if is_taken else ua.StatusCodes.BadInvalidState)

    async def _add_procedure(self, parent: Node, name: str, variable: Variable) -> None:
        async def start(_: Any) -> Any:
            if self._plant.get(variable.name) or not self._plant._try_set(variable.name, 1):
                return ua.StatusCode(ua.StatusCodes.BadInvalidState)
            return []

        await parent.add_method(self._id(variable.name), self._name(name), start, [], [])

    async def _add_tag(self, parent: Node, name: str, variable: Variable) -> None:
        value = _variant(variable, 0)
        kind, properties = _kind_and_properties(variable)
        access = ua.AccessLevel.CurrentRead.mask | (ua.AccessLevel.CurrentWrite.mask if variable.kind == "input" else 0)
        attributes = ua.VariableAttributes(
            DisplayName=ua.LocalizedText(name),
            Description=ua.LocalizedText(variable.meaning),
            Value=value,
            DataType=ua.NodeId(value.VariantType.value),
            ValueRank=ua.ValueRank.Scalar,
            AccessLevel=access,
            UserAccessLevel=access,
        )
        item = ua.AddNodesItem(
            ParentNodeId=parent.nodeid,
            ReferenceTypeId=ua.NodeId(ua.ObjectIds.HasComponent),
            RequestedNewNodeId=self._id(variable.name),
            BrowseName=self._name(name),
            NodeClass=ua.NodeClass.Variable,
            NodeAttributes=attributes,
            TypeDefinition=ua.NodeId(kind),
        )
        (added,) = await parent.session.add_nodes([item])
        added.StatusCode.check()
        node = self._server.get_node(added.AddedNodeId)
        for key, content in properties.items():
            await node.add_property(self._id(f"{variable.name}/{key}"), ua.QualifiedName(key, 0), content)

    def _id(self, name: str) -> Any:
        return ua.NodeId(name, self._namespace)

    def _name(self, name: str) -> Any:
        return ua.QualifiedName(name, self._namespace)


def _is_switch(variable: Variable) -> bool:
    return variable.choices == ["off", "on"]


def _variant(variable: Variable, value: float) -> Any:
    if _is_switch(variable):
        return ua.Variant(bool(value), ua.VariantType.Boolean)
    if variable.choices:
        return ua.Variant(int(value), ua.VariantType.UInt32)
    return ua.Variant(float(value), ua.VariantType.Double)


def _kind_and_properties(variable: Variable) -> tuple[int, dict[str, Any]]:
    """By the data access model of OPC 10000-8. Only a variable with both limits has a range."""
    words = [ua.LocalizedText(choice) for choice in variable.choices]
    if _is_switch(variable):
        return ua.ObjectIds.TwoStateDiscreteType, {"FalseState": words[0], "TrueState": words[1]}
    if words:
        return ua.ObjectIds.MultiStateDiscreteType, {"EnumStrings": words}
    code = UNIT_CODES.get(variable.unit)
    unit = ua.EUInformation(
        NamespaceUri=UNITS_NAMESPACE,
        UnitId=int.from_bytes(code.encode(), "big") if code else -1,
        DisplayName=ua.LocalizedText(variable.unit),
    )
    if variable.minimum is None or variable.maximum is None:
        return ua.ObjectIds.AnalogUnitType, {"EngineeringUnits": unit}
    limits = ua.Range(Low=float(variable.minimum), High=float(variable.maximum))
    return ua.ObjectIds.AnalogItemType, {"EngineeringUnits": unit, "EURange": limits}
