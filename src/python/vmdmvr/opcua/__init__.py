"""A scenario as an OPC UA server: python -m vmdmvr.opcua SCENARIO. It needs the package asyncua."""
