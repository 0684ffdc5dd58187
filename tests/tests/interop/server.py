"""A pymodbus server for unit 17: `server.py tcp`, `server.py rtu-over-tcp` or `server.py serial PATH`.

It prints where it listens, and ends when its standard input does.
"""

import asyncio
import sys

from pymodbus import FramerType
from pymodbus.server import ModbusSerialServer, ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice


def instrument() -> SimDevice:
    coils = [SimData(0, values=[False] * 2000, datatype=DataType.BITS)]
    discrete = [SimData(0, values=[n % 3 == 0 for n in range(32)], datatype=DataType.BITS)]
    holding = [SimData(0, values=list(range(1000, 1200)), datatype=DataType.REGISTERS)]
    inputs = [
        SimData(0, values=230.5, datatype=DataType.FLOAT32),
        SimData(2, values=-123456, datatype=DataType.INT32),
        SimData(4, values="PYMODBUS", datatype=DataType.STRING),
    ]
    return SimDevice(id=17, simdata=(coils, discrete, holding, inputs))


async def serve(medium: str, path: str = "") -> None:
    server: ModbusSerialServer | ModbusTcpServer
    if medium == "serial":
        server = ModbusSerialServer(instrument(), port=path, baudrate=19200)
    else:
        framer = FramerType.SOCKET if medium == "tcp" else FramerType.RTU
        server = ModbusTcpServer(instrument(), framer=framer, address=("127.0.0.1", 0))
    await server.serve_forever(background=True)
    print(path or "%s:%d" % server.transport.sockets[0].getsockname(), flush=True)
    await asyncio.to_thread(sys.stdin.read)


if __name__ == "__main__":
    asyncio.run(serve(*sys.argv[1:]))
