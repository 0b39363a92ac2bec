disable: [propagation/secondconn]
