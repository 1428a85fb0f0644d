from vmdmvr.baselines.table import main

main()
