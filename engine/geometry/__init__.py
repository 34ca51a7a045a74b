"""The parts as solids: threads, kinematics, phases and meshes."""
